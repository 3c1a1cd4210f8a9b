// The screen is black while a key is held, and white otherwise.
// Run with: jackc run examples/fill/Fill.asm
(FRAME)
    @KBD
    D=M
    @PAINT
    D;JEQ
    D=-1
(PAINT)
    @colour
    M=D
    @KBD            // The screen ends where the keyboard begins.
    D=A
    @word
    M=D
(WORD)
    @colour
    D=M
    @word
    AM=M-1
    M=D
    D=A
    @SCREEN
    D=D-A
    @WORD
    D;JGT
    @FRAME
    0;JMP
