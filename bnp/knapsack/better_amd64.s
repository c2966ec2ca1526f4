#include "textflag.h"

// func takeBetterAVX2(out, without, with *int, profit, cells int)
TEXT ·takeBetterAVX2(SB), NOSPLIT, $0-40
	MOVQ out+0(FP), DI
	MOVQ without+8(FP), SI
	MOVQ with+16(FP), DX
	MOVQ profit+24(FP), AX
	MOVQ cells+32(FP), CX
	VMOVQ AX, X0
	VPBROADCASTQ X0, Y0
	XORQ AX, AX

loop:
	VMOVDQU (SI)(AX*8), Y1
	VPADDQ (DX)(AX*8), Y0, Y2
	VPCMPGTQ Y1, Y2, Y3       // where taking the item is better
	VBLENDVPD Y3, Y2, Y1, Y1
	VMOVDQU Y1, (DI)(AX*8)
	ADDQ $4, AX
	CMPQ AX, CX
	JLT loop
	VZEROUPPER
	RET
