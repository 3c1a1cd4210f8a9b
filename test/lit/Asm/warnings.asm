// RUN: jackc %s -o %t.hack 2>&1 \
// RUN:   | FileCheck %s --implicit-check-not=error: --implicit-check-not=warning: --implicit-check-not=note:

(LOOP)
@screen
// CHECK: :[[@LINE-1]]:1: warning: 'screen' is a new variable, as case matters; did you mean 'SCREEN'? [-Wasm-case]
@screen
@loop
// CHECK: :[[@LINE-1]]:1: warning: 'loop' is a new variable, as case matters; did you mean the label 'LOOP'?
0;JMP
@STOP
// CHECK: :[[@LINE-1]]:1: warning: there is no label 'STOP', so this jumps to a variable's address [-Wasm-jump-to-variable]
D;JEQ
@my-count
// CHECK: :[[@LINE-1]]:1: warning: the web IDE refuses the symbol 'my-count'; {{.*}} [-Wasm-symbol]

// This one is a variable on purpose.
@end
M=D
(END)
