// RUN: jackc %s -passes=asm-redundant-loads -verify-each -emit=asm -o - | FileCheck %s --match-full-lines

@x                          // CHECK: @x
M=D                         // CHECK-NEXT: M=D
@x
D=M
// Both paths to the label leave x in D.
@JOIN                       // CHECK-NEXT: @JOIN
D;JGT                       // CHECK-NEXT: D;JGT
@y                          // CHECK-NEXT: @y
M=0                         // CHECK-NEXT: M=0
(JOIN)                      // CHECK-NEXT: (JOIN)
@x                          // CHECK-NEXT: @x
D=M
// A store through a pointer may change x.
@p                          // CHECK-NEXT: @p
A=M                         // CHECK-NEXT: A=M
M=0                         // CHECK-NEXT: M=0
@x                          // CHECK-NEXT: @x
D=M                         // CHECK-NEXT: D=M
// So may a store at a number.
@16                         // CHECK-NEXT: @16
M=1                         // CHECK-NEXT: M=1
@x                          // CHECK-NEXT: @x
D=M                         // CHECK-NEXT: D=M
// The keyboard is read each time.
@KBD                        // CHECK-NEXT: @KBD
D=M                         // CHECK-NEXT: D=M
@KBD
D=M                         // CHECK-NEXT: D=M
// A constant that is near the one in D.
@41                         // CHECK-NEXT: @41
D=A                         // CHECK-NEXT: D=A
@42                         // CHECK-NEXT: @42
D=A                         // CHECK-NEXT: D=D+1
// Anything may jump to a label whose address is taken.
@BACK                       // CHECK-NEXT: @BACK
D=A                         // CHECK-NEXT: D=A
@x                          // CHECK-NEXT: @x
M=D                         // CHECK-NEXT: M=D
(BACK)                      // CHECK-NEXT: (BACK)
@x                          // CHECK-NEXT: @x
D=M                         // CHECK-NEXT: D=M
