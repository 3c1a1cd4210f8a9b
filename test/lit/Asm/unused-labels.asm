// RUN: jackc %s -passes=asm-unused-labels -verify-each -emit=asm -o - | FileCheck %s --match-full-lines

(START)                     // CHECK: (START)
D=0                         // CHECK-NEXT: D=0
(UNUSED)
(TAKEN)                     // CHECK-NEXT: (TAKEN)
@TAKEN                      // CHECK-NEXT: @TAKEN
D=A                         // CHECK-NEXT: D=A
