//go:build !purego

#include "textflag.h"

// SUM puts into a register the values of the two children of And number R8, added, and moves on to the next And.
#define SUM(into) \
	MOVL    (SI)(R8*8), R10;  \
	MOVL    4(SI)(R8*8), R11; \
	SHLQ    $5, R10;          \
	SHLQ    $5, R11;          \
	VMOVUPS (AX)(R10*1), into; \
	VADDPS  (AX)(R11*1), into, into; \
	INCQ    R8

// func lowerAVX(values, results *Lanes, ands *And, ends *int32, nodes int)
// There is at least one node, and each has at least one And.
TEXT ·lowerAVX(SB), NOSPLIT, $0-40
	MOVQ values+0(FP), AX
	MOVQ results+8(FP), DI
	MOVQ ands+16(FP), SI
	MOVQ ends+24(FP), BX
	MOVQ nodes+32(FP), CX
	XORQ R8, R8

node:
	MOVL (BX), R9
	SUM(Y0)
	CMPQ R8, R9
	JGE  store

and:
	SUM(Y1)
	VMINPS Y1, Y0, Y0
	CMPQ   R8, R9
	JLT    and

store:
	VMOVUPS Y0, (DI)
	ADDQ    $32, DI
	ADDQ    $4, BX
	DECQ    CX
	JNZ     node
	VZEROUPPER
	RET
