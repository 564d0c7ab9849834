//go:build !purego

#include "textflag.h"

// Both go sixteen values at a time, then four, then one.

// func dotFMA(x, y []float64) float64
TEXT ·dotFMA(SB), NOSPLIT, $0-56
	MOVQ   x_base+0(FP), DI
	MOVQ   x_len+8(FP), CX
	MOVQ   y_base+24(FP), SI
	VXORPD Y0, Y0, Y0
	VXORPD Y1, Y1, Y1
	VXORPD Y2, Y2, Y2
	VXORPD Y3, Y3, Y3

sixteen:
	CMPQ        CX, $16
	JLT         four
	VMOVUPD     (DI), Y4
	VMOVUPD     32(DI), Y5
	VMOVUPD     64(DI), Y6
	VMOVUPD     96(DI), Y7
	VFMADD231PD (SI), Y4, Y0
	VFMADD231PD 32(SI), Y5, Y1
	VFMADD231PD 64(SI), Y6, Y2
	VFMADD231PD 96(SI), Y7, Y3
	ADDQ        $128, DI
	ADDQ        $128, SI
	SUBQ        $16, CX
	JMP         sixteen

four:
	CMPQ        CX, $4
	JLT         gather
	VMOVUPD     (DI), Y4
	VFMADD231PD (SI), Y4, Y0
	ADDQ        $32, DI
	ADDQ        $32, SI
	SUBQ        $4, CX
	JMP         four

gather:
	VADDPD       Y1, Y0, Y0
	VADDPD       Y3, Y2, Y2
	VADDPD       Y2, Y0, Y0
	VEXTRACTF128 $1, Y0, X1
	VADDPD       X1, X0, X0
	VHADDPD      X0, X0, X0

one:
	TESTQ       CX, CX
	JEQ         done
	VMOVSD      (DI), X4
	VFMADD231SD (SI), X4, X0
	ADDQ        $8, DI
	ADDQ        $8, SI
	DECQ        CX
	JMP         one

done:
	VMOVSD X0, ret+48(FP)
	VZEROUPPER
	RET

// func addScaledFMA(x []float64, times float64, y []float64)
TEXT ·addScaledFMA(SB), NOSPLIT, $0-56
	MOVQ         x_base+0(FP), DI
	MOVQ         x_len+8(FP), CX
	VBROADCASTSD times+24(FP), Y0
	MOVQ         y_base+32(FP), SI

sixteen:
	CMPQ        CX, $16
	JLT         four
	VMOVUPD     (DI), Y4
	VMOVUPD     32(DI), Y5
	VMOVUPD     64(DI), Y6
	VMOVUPD     96(DI), Y7
	VFMADD231PD (SI), Y0, Y4
	VFMADD231PD 32(SI), Y0, Y5
	VFMADD231PD 64(SI), Y0, Y6
	VFMADD231PD 96(SI), Y0, Y7
	VMOVUPD     Y4, (DI)
	VMOVUPD     Y5, 32(DI)
	VMOVUPD     Y6, 64(DI)
	VMOVUPD     Y7, 96(DI)
	ADDQ        $128, DI
	ADDQ        $128, SI
	SUBQ        $16, CX
	JMP         sixteen

four:
	CMPQ        CX, $4
	JLT         one
	VMOVUPD     (DI), Y4
	VFMADD231PD (SI), Y0, Y4
	VMOVUPD     Y4, (DI)
	ADDQ        $32, DI
	ADDQ        $32, SI
	SUBQ        $4, CX
	JMP         four

one:
	TESTQ       CX, CX
	JEQ         done
	VMOVSD      (DI), X4
	VFMADD231SD (SI), X0, X4
	VMOVSD      X4, (DI)
	ADDQ        $8, DI
	ADDQ        $8, SI
	DECQ        CX
	JMP         one

done:
	VZEROUPPER
	RET
