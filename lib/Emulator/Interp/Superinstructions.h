//===- Superinstructions.h - The sequences that the interpreter runs in one go ----------------===//
// Each line gets a handler of its own, and the longest that matches is used. Any other instruction
// still runs, more slowly, so these lists decide nothing but speed.
#pragma once

#include "Pattern.h"

namespace jackc::emu::interp {

// clang-format off
/// Each of these is run alone, and together with an A-instruction before it.
constexpr Pattern Singles[] = {
    "D=0", "D=1", "D=-1", "D=A", "D=M", "D=!D", "D=!A", "D=!M", "D=-D", "D=-A", "D=-M",
    "D=D+1", "D=A+1", "D=M+1", "D=D-1", "D=A-1", "D=M-1",
    "D=D+A", "D=D+M", "D=D-A", "D=D-M", "D=A-D", "D=M-D", "D=D&A", "D=D&M", "D=D|A", "D=D|M",
    "M=0", "M=1", "M=-1", "M=D", "M=!D", "M=!M", "M=-D", "M=-M", "M=D+1", "M=M+1", "M=D-1", "M=M-1",
    "M=D+M", "M=D-M", "M=M-D", "M=D&M", "M=D|M", "M=D-A", "M=D+A",
    "MD=0", "MD=1", "MD=-1", "MD=!M", "MD=-M", "MD=-D", "MD=D+1", "MD=M+1", "MD=D-1", "MD=M-1",
    "MD=D+M", "MD=D-M", "MD=M-D", "MD=D&M", "MD=D|M",
    "A=D", "A=M", "A=D+1", "A=A+1", "A=M+1", "A=D-1", "A=A-1", "A=M-1",
    "A=D+A", "A=D+M", "A=D-A", "A=D-M", "A=M-D", "A=A-D",
    "AM=D", "AM=D+1", "AM=M+1", "AM=D-1", "AM=M-1", "AM=D+M", "AM=M-D", "AD=D+A", "AD=D+M", "AD=M",
    "A=-A", "A=!A", "A=!M",
    "D;JGT", "D;JEQ", "D;JGE", "D;JLT", "D;JNE", "D;JLE", "0;JMP", "D;JMP",
    "D+1;JEQ", "D+1;JNE", "D-1;JEQ", "D-1;JNE", "D-1;JLT", "D-1;JGE", "!D;JEQ", "!D;JNE",
    "D=D-1;JGT", "D=D-1;JGE", "D=D-1;JNE", "D=!D;JEQ", "D=!D;JNE", "D=0;JMP", "D=-1;JMP", "D=!D;JMP",
};

constexpr Pattern Idioms[] = {
    // Pushing.
    "@ AM=M+1 A=A-1 M=D", "@ M=M+1 A=M-1 M=D", "@ A=M M=D @ M=M+1", "@ M=M+1 @ A=M M=D",
    "@ AM=M+1 M=D", "@ M=M+1 A=M-1 M=0", "@ AM=M+1 A=A-1 M=0",
    "@ D=A @ AM=M+1 A=A-1 M=D", "@ D=M @ AM=M+1 A=A-1 M=D", "@ D=M @ AM=M+1 M=D",

    // Popping, and working on the stack.
    "@ AM=M-1 D=M", "@ M=M-1 A=M D=M", "@ AM=M-1 D=M @ M=D", "@ AM=M-1 D=M A=A-1",
    "@ AM=M-1 D=M A=A-1 M=D+M", "@ AM=M-1 D=M A=A-1 M=M-D", "@ AM=M-1 D=M A=A-1 D=M-D",
    "@ AM=M-1 D=M @ D;JNE", "@ A=M-1 M=!M", "@ A=M-1 M=-1", "@ M=M-1 A=M+1",

    // Through a pointer.
    "@ A=M D=M", "@ A=M+1 D=M", "@ A=M+1 A=A+1", "@ A=M+1 A=A+1 D=M", "@ A=M+1 A=A+1 A=A+1",
    "@ A=D+A D=M", "@ A=D+M D=M", "@ D=M @ A=D+A D=M", "@ D=M @ A=D+M D=M", "A=D D=M", "A=A+1 D=M",
    "@ A=M D=D+M", "@ A=M+1 D=D+M", "@ A=M D=M-D", "@ A=M+1 D=M-D", "@ A=M A=M", "@ A=M D=M @ M=D",
    "@ A=M M=D", "@ A=M+1 M=D", "@ A=M+1 A=A+1 M=D", "A=A+1 M=D", "A=A+1 M=0", "A=A-1 M=0",
    "@ A=M M=M+1", "@ A=M+1 M=M+1", "@ D=M @ A=M M=D", "@ A=M D=M @ A=M M=D",
    "@ D=D+M A=D-M M=D-A", "D=D+M A=D-M M=D-A",

    // Variables at fixed addresses.
    "@ D=M @ M=D", "@ D=A @ M=D", "D=M @ M=D", "@ M=D @ D=M", "@ M=D @ D=M @ M=D",
    "@ D=M @ D=D+M", "@ D=M @ D=D-M", "@ D=M @ D=D&M", "@ D=M @ D=D+A", "@ D=M @ D=D-A",
    "@ D=M @ D=D&A", "@ D=D+M @ M=D", "@ D=D-M @ M=D", "@ D=D+A @ M=D", "@ D=D-A @ M=D",
    "@ D=D&A @ M=D", "@ MD=M+1 @ M=D", "@ D=M @ M=D+M", "@ D=A @ M=D+M",

    // Doubling, for want of a shift.
    "@ D=M M=D+M", "@ D=M MD=D+M", "D=D+M M=D+M", "A=D D=D+A", "AD=D+A AD=D+A", "@ D=M D=D+M",

    // Tests, and comparisons that are exact on overflow.
    "@ D=M @ D;JEQ", "@ D=M @ D;JNE", "@ D=M @ D;JLT", "@ D=M @ D;JGE", "@ D=M @ D;JGT",
    "@ D=M @ D;JLE", "@ D=D-A @ D;JEQ", "@ D=D-A @ D;JNE", "@ D=D-A @ D;JLT", "@ D=D-A @ D;JGE",
    "@ D=D-M @ D;JEQ", "@ D=D-M @ D;JNE", "@ D=D-M @ D;JLT", "@ D=D-M @ D;JGE",
    "@ D=M @ D=D-M @ D;JLT", "@ D=M @ D=D-M @ D;JGE", "@ D=D&A @ D;JEQ", "@ D=D&M @ D;JEQ",
    "@ D=M @ D=D&A @ D;JEQ", "@ A=M D=M @ D;JGE", "@ A=M+1 D=M @ D;JGE",
    "D=D|M @ D;JLT", "D=D|M @ D;JGE", "@ D=M-D D=D|M @ D;JLT", "@ D=M-D D=D|M @ D;JGE",
    "@ D=D+M D=D|M @ D;JLT", "@ D=D+M D=D|M @ D;JGE", "@ A=D-A D=D|A",

    // The ends of loops.
    "@ MD=M-1 @ D;JGE", "@ MD=M-1 @ D;JGT", "@ MD=M+1 @ D=D-A @ D;JLT", "@ MD=M+1 @ D=D-M @ D;JLT",
    "@ M=M+1 @ 0;JMP", "@ M=D @ 0;JMP",

    // Calls and returns.
    "@ D=A @ 0;JMP", "@ M=D @ D=A @ 0;JMP", "@ A=M 0;JMP", "@ D=M @ A=M 0;JMP", "A=M 0;JMP",
};
// clang-format on

} // namespace jackc::emu::interp
