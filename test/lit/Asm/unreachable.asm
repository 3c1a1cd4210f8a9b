// RUN: jackc %s -passes=asm-unreachable -verify-each -emit=asm -o - | FileCheck %s --match-full-lines

@BACK                       // CHECK: @BACK
D=A                         // CHECK-NEXT: D=A
@CALLEE                     // CHECK-NEXT: @CALLEE
0;JMP                       // CHECK-NEXT: 0;JMP
(DEAD)
@DEAD
0;JMP
(BACK)                      // CHECK-NEXT: (BACK)
@BACK                       // CHECK-NEXT: @BACK
0;JMP                       // CHECK-NEXT: 0;JMP
D=0
(CALLEE)                    // CHECK-NEXT: (CALLEE)
A=D                         // CHECK-NEXT: A=D
0;JMP                       // CHECK-NEXT: 0;JMP
