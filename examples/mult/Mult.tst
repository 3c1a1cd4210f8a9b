// Run with: jackc test examples/mult
load Mult.asm,
output-file Mult.out,
compare-to Mult.cmp,
output-list RAM[0]%D1.6.1 RAM[1]%D1.6.1 RAM[2]%D1.6.1;

set RAM[0] 6, set RAM[1] 7;
repeat 400 { ticktock; }
output;

set PC 0, set RAM[0] 5, set RAM[1] 0;
repeat 400 { ticktock; }
output;

set PC 0, set RAM[0] 181, set RAM[1] -181;
repeat 400 { ticktock; }
output;
