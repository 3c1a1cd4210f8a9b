// Run with: jackc test examples/fill
load Fill.asm,
output-file Fill.out,
compare-to Fill.cmp,
output-list RAM[16383]%X3.4.3 RAM[16384]%X3.4.3 RAM[24575]%X3.4.3;

set RAM[24576] 65;
repeat 200000 { ticktock; }
output;

set RAM[24576] 0;
repeat 200000 { ticktock; }
output;
