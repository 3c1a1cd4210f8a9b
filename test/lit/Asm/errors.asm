// RUN: not jackc %s -o %t.hack 2>&1 \
// RUN:   | FileCheck %s --implicit-check-not=error: --implicit-check-not=warning: --implicit-check-not=note:

@-1
// CHECK: :[[@LINE-1]]:1: error: an A-instruction holds a number from 0 to 32767, not '-1'
@32768
// CHECK: :[[@LINE-1]]:1: error: an A-instruction holds a number from 0 to 32767, not '32768'
@
// CHECK: :[[@LINE-1]]:2: error: expected a number or a symbol after '@'
@1 1
// CHECK: :[[@LINE-1]]:4: error: unexpected '1' on this line
(OPEN
// CHECK: :[[@LINE-1]]:6: error: expected ')' after the label's name
()
// CHECK: :[[@LINE-1]]:2: error: expected a label's name after '('
(12)
// CHECK: :[[@LINE-1]]:2: error: a number cannot be a label
END)
// CHECK: :[[@LINE-1]]:1: error: 'END' is not an instruction
MA=0
// CHECK: :[[@LINE-1]]:1: error: 'MA' is not a destination (M, D, MD, A, AM, AD or AMD); did you mean 'AM=0'?
D=1+D
// CHECK: :[[@LINE-1]]:1: error: the ALU cannot compute '1+D'; did you mean 'D=D+1'?
D=D + 2
// CHECK: :[[@LINE-1]]:1: error: the ALU cannot compute 'D+2'
D=5
// CHECK: :[[@LINE-1]]:1: error: the ALU has only the constants 0, 1 and -1; load any other with '@'
0;jmp
// CHECK: :[[@LINE-1]]:1: error: 'jmp' is not a jump {{.*}}; did you mean '0;JMP'?
JMP
// CHECK: :[[@LINE-1]]:1: error: 'JMP' is not an instruction; did you mean '0;JMP'?
D=
// CHECK: :[[@LINE-1]]:1: error: this instruction has no computation
(R1)
// CHECK: :[[@LINE-1]]:1: error: 'R1' is predefined, so it cannot be a label
(L)
(L)
// CHECK: :[[@LINE-1]]:1: error: label 'L' is defined twice
// CHECK: note: the first definition is here
@0x10
// CHECK: :[[@LINE-1]]:1: error: '0x10' is neither a decimal number nor a symbol
@SCREEN+32
// CHECK: :[[@LINE-1]]:1: error: an A-instruction holds one number or one symbol, and cannot compute 'SCREEN+32'
