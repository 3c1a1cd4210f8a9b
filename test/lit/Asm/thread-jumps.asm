// RUN: jackc %s -passes=asm-thread-jumps -verify-each -emit=asm -o - | FileCheck %s --match-full-lines

@HOP                        // CHECK: @END
D;JEQ                       // CHECK-NEXT: D;JEQ
@OVER                       // CHECK-NEXT: @END
D;JGT                       // CHECK-NEXT: D;JLE
@END
0;JMP
(OVER)                      // CHECK-NEXT: (OVER)
@NEXT
0;JMP
(NEXT)                      // CHECK-NEXT: (NEXT)
@x                          // CHECK-NEXT: @x
M=D                         // CHECK-NEXT: M=D
// The code after this jump needs A.
@HOP                        // CHECK-NEXT: @HOP
D;JLT                       // CHECK-NEXT: D;JLT
D=A                         // CHECK-NEXT: D=A
(HOP)                       // CHECK-NEXT: (HOP)
@END                        // CHECK-NEXT: @END
0;JMP                       // CHECK-NEXT: 0;JMP
D=0                         // CHECK-NEXT: D=0
(END)                       // CHECK-NEXT: (END)
@END                        // CHECK-NEXT: @END
0;JMP                       // CHECK-NEXT: 0;JMP
