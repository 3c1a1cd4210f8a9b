// RUN: jackc %s -passes=asm-dead-writes -verify-each -emit=asm -o - | FileCheck %s --match-full-lines

@5
D=A
@x                          // CHECK: @x
MD=0                        // CHECK-NEXT: M=0
@y
D=M
// Reads of the keyboard and through pointers all happen.
@KBD                        // CHECK-NEXT: @KBD
D=M                         // CHECK-NEXT: D=M
@p                          // CHECK-NEXT: @p
A=M                         // CHECK-NEXT: A=M
D=M                         // CHECK-NEXT: D=M
// D is read where this jump goes.
D=1                         // CHECK-NEXT: D=1
@USE                        // CHECK-NEXT: @USE
0;JMP                       // CHECK-NEXT: 0;JMP
// Nobody knows where this one goes.
D=-1                        // CHECK-NEXT: D=-1
@p                          // CHECK-NEXT: @p
A=M                         // CHECK-NEXT: A=M
0;JMP                       // CHECK-NEXT: 0;JMP
(USE)                       // CHECK-NEXT: (USE)
@x                          // CHECK-NEXT: @x
M=D                         // CHECK-NEXT: M=D
