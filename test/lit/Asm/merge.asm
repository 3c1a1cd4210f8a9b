// RUN: jackc %s -passes=asm-merge -verify-each -emit=asm -o - | FileCheck %s --match-full-lines

@SP                         // CHECK: @SP
M=M-1
A=M                         // CHECK-NEXT: AM=M-1
D=M
D=D+1                       // CHECK-NEXT: D=M+1
@x                          // CHECK-NEXT: @x
M=D                         // CHECK-NEXT: M=D
D=D-1
@L                          // CHECK-NEXT: @L
D;JGT                       // CHECK-NEXT: D-1;JGT
(L)                         // CHECK-NEXT: (L)
// The word may be on the screen.
@p                          // CHECK-NEXT: @p
A=M                         // CHECK-NEXT: A=M
M=M+1                       // CHECK-NEXT: M=M+1
D=M                         // CHECK-NEXT: D=M
@x                          // CHECK-NEXT: @x
M=D                         // CHECK-NEXT: M=D
// The keyboard may change between two reads.
@KBD                        // CHECK-NEXT: @KBD
D=M                         // CHECK-NEXT: D=M
D=D-M                       // CHECK-NEXT: D=D-M
@x                          // CHECK-NEXT: @x
M=D                         // CHECK-NEXT: M=D
// No jump writes A.
@y                          // CHECK-NEXT: @y
A=M                         // CHECK-NEXT: A=M
0;JMP                       // CHECK-NEXT: 0;JMP
