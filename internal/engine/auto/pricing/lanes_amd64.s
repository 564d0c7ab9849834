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

DATA soft<>+0(SB)/4, $0x3f800000  // 1
DATA soft<>+4(SB)/4, $0x3f000000  // 1/2
DATA soft<>+8(SB)/4, $0x40800000  // 4
DATA soft<>+12(SB)/4, $0x80000000 // the sign
GLOBL soft<>(SB), RODATA|NOPTR, $16

// func softLowerAVX(values, results *Lanes, ands *And, ends *int32, nodes int, shares *Lanes)
TEXT ·softLowerAVX(SB), NOSPLIT, $0-48
	MOVQ         values+0(FP), AX
	MOVQ         results+8(FP), DI
	MOVQ         ands+16(FP), SI
	MOVQ         ends+24(FP), BX
	MOVQ         nodes+32(FP), CX
	MOVQ         shares+40(FP), DX
	VBROADCASTSS soft<>+0(SB), Y8
	VBROADCASTSS soft<>+4(SB), Y9
	VBROADCASTSS soft<>+8(SB), Y10
	VBROADCASTSS soft<>+12(SB), Y11
	VXORPS       Y12, Y12, Y12
	XORQ         R8, R8

node:
	MOVL (BX), R9
	SUM(Y0)
	CMPQ R8, R9
	JGE  store

and:
	MOVQ R8, R12
	SHLQ $5, R12
	SUM(Y1)
	VSUBPS    Y1, Y0, Y2      // a − b
	VMINPS    Y1, Y0, Y0
	VORPS     Y11, Y2, Y3
	VADDPS    Y9, Y3, Y3
	VMAXPS    Y12, Y3, Y3     // h
	VMULPS    Y3, Y3, Y4      // h²
	VMULPS    Y4, Y4, Y5
	VSUBPS    Y5, Y0, Y0      // the soft minimum
	VMULPS    Y10, Y3, Y3
	VMULPS    Y4, Y3, Y3      // the share of the greater
	VSUBPS    Y3, Y8, Y4
	VBLENDVPS Y2, Y3, Y4, Y3  // that of b
	VMOVUPS   Y3, (DX)(R12*1)
	CMPQ      R8, R9
	JLT       and

store:
	VMOVUPS Y0, (DI)
	ADDQ    $32, DI
	ADDQ    $4, BX
	DECQ    CX
	JNZ     node
	VZEROUPPER
	RET

// SEND adds a flow to both children of And number R8.
#define SEND(flow) \
	MOVL    (SI)(R8*8), R10;      \
	MOVL    4(SI)(R8*8), R11;     \
	SHLQ    $5, R10;              \
	SHLQ    $5, R11;              \
	VADDPS  (AX)(R10*1), flow, Y2; \
	VMOVUPS Y2, (AX)(R10*1);      \
	VADDPS  (AX)(R11*1), flow, Y2; \
	VMOVUPS Y2, (AX)(R11*1)

// func softFlowsAVX(flows, root *Lanes, ands *And, ends *int32, nodes int, shares *Lanes, least float32)
TEXT ·softFlowsAVX(SB), NOSPLIT, $0-52
	MOVQ         flows+0(FP), AX
	MOVQ         root+8(FP), DI
	MOVQ         ands+16(FP), SI
	MOVQ         ends+24(FP), BX
	MOVQ         nodes+32(FP), CX
	MOVQ         shares+40(FP), DX
	VBROADCASTSS least+48(FP), Y8

node:
	VMOVUPS (DI), Y0
	VCMPPS  $1, Y0, Y8, Y1 // least < flow
	VTESTPS Y1, Y1
	JZ      next
	VANDPS  Y1, Y0, Y0
	MOVL    -4(BX)(CX*4), R8
	DECQ    R8             // the node's last And
	XORQ    R9, R9         // and its first
	CMPQ    CX, $1
	JEQ     more
	MOVL    -8(BX)(CX*4), R9

more:
	CMPQ R8, R9
	JLE  first

and:
	MOVQ   R8, R12
	SHLQ   $5, R12
	VMULPS (DX)(R12*1), Y0, Y1
	VSUBPS Y1, Y0, Y0
	SEND(Y1)
	DECQ   R8
	CMPQ   R8, R9
	JGT    and

first:
	SEND(Y0)

next:
	SUBQ $32, DI
	DECQ CX
	JNZ  node
	VZEROUPPER
	RET

// func addLinkedAVX(to, from *Lanes, links *Link, count int)
// There is at least one link.
TEXT ·addLinkedAVX(SB), NOSPLIT, $0-32
	MOVQ to+0(FP), DI
	MOVQ from+8(FP), AX
	MOVQ links+16(FP), SI
	MOVQ count+24(FP), CX

link:
	MOVL         (SI), R10
	MOVL         4(SI), R11
	SHLQ         $5, R10
	SHLQ         $5, R11
	VBROADCASTSS 8(SI), Y0
	VMULPS       (AX)(R11*1), Y0, Y0
	VADDPS       (DI)(R10*1), Y0, Y0
	VMOVUPS      Y0, (DI)(R10*1)
	ADDQ         $12, SI
	DECQ         CX
	JNZ          link
	VZEROUPPER
	RET
