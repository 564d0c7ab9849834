//go:build !purego

#include "go_asm.h"
#include "textflag.h"

// TAKE lowers a register to the step's value plus eight values of its vector.
#define TAKE(at, into) \
	VPADDD  at(R10), Y4, Y5; \
	VPMINSD Y5, into, into

// func leastAVX2(result, vectors []int32, steps []shifted)
// Each round keeps one chunk of the result in Y0 to Y3.
TEXT ·leastAVX2(SB), NOSPLIT, $0-72
	MOVQ result_base+0(FP), DI
	MOVQ result_len+8(FP), CX
	MOVQ vectors_base+24(FP), AX
	MOVQ steps_base+48(FP), SI
	MOVQ steps_len+56(FP), BX
	MOVL $const_infinite, R8
	VMOVD R8, X6
	VPBROADCASTD X6, Y6

chunk:
	VMOVDQA Y6, Y0
	VMOVDQA Y6, Y1
	VMOVDQA Y6, Y2
	VMOVDQA Y6, Y3
	XORQ    R8, R8
	JMP     test

step:
	VPBROADCASTD (SI)(R8*8), Y4
	MOVL         4(SI)(R8*8), R9
	LEAQ         (AX)(R9*4), R10
	TAKE(0, Y0)
	TAKE(32, Y1)
	TAKE(64, Y2)
	TAKE(96, Y3)
	INCQ         R8

test:
	CMPQ    R8, BX
	JLT     step
	VMOVDQU Y0, (DI)
	VMOVDQU Y1, 32(DI)
	VMOVDQU Y2, 64(DI)
	VMOVDQU Y3, 96(DI)
	ADDQ    $128, DI
	ADDQ    $128, AX
	SUBQ    $const_chunk, CX
	JGT     chunk
	VZEROUPPER
	RET
