// Whatever one of the official assemblers reads correctly.
// RUN: jackc %s -emit=asm -o - | FileCheck %s --match-full-lines

D=M+D                       // CHECK: D=D+M
DM=A|D                      // CHECK-NEXT: MD=D|A
ADM=NOTD                    // CHECK-NEXT: AMD=!D
D = D + 1 ; JGT             // CHECK-NEXT: D=D+1;JGT
( L )                       // CHECK-NEXT: (L)
@ +007                      // CHECK-NEXT: @7
D;                          // CHECK-NEXT: D
D=M[5]                      // CHECK-NEXT: @5
                            // CHECK-NEXT: D=M
@L /* a */ D=A M=D          // CHECK-NEXT: @L
                            // CHECK-NEXT: D=A
                            // CHECK-NEXT: M=D
