#include "go_asm.h"
#include "textflag.h"

// ADD_TILE adds to a sum the product of the k-th tile from SI with the vector at DX.
#define ADD_TILE(k, sum) \
	MOVL         (k*tile__size+tile_index)(SI), AX; \
	VCVTPH2PS    (k*tile__size+tile_values)(SI), Y4; \
	VBROADCASTSS (DX)(AX*4), Y5; \
	VFMADD231PS  Y4, Y5, sum

// func multiplyTiles(tiles []tile, ends []int32, vector []float32, sums *[blockSize]float32)
TEXT ·multiplyTiles(SB), NOSPLIT, $0-80
	MOVQ tiles_base+0(FP), SI
	MOVQ ends_base+24(FP), R8
	MOVQ ends_len+32(FP), R9
	MOVQ vector_base+48(FP), DX
	MOVQ sums+72(FP), DI
	XORL CX, CX // counts the tiles

group:
	DECQ   R9
	JLT    done
	MOVL   (R8), BX
	VXORPS Y0, Y0, Y0
	VXORPS Y1, Y1, Y1
	VXORPS Y2, Y2, Y2
	VXORPS Y3, Y3, Y3
	JMP    test

tiles:
	ADD_TILE(0, Y0)
	ADD_TILE(1, Y1)
	ADD_TILE(2, Y2)
	ADD_TILE(3, Y3)
	ADDQ $(const_chains*tile__size), SI
	ADDL $const_chains, CX

test:
	CMPL    CX, BX
	JLT     tiles
	VADDPS  Y1, Y0, Y0
	VADDPS  Y3, Y2, Y2
	VADDPS  Y2, Y0, Y0
	VMOVUPS Y0, (DI)
	ADDQ    $32, DI
	ADDQ    $4, R8
	JMP     group

done:
	VZEROUPPER
	RET

// LOAD_SPAN takes the span at AX. It leaves keep in Y8, the number of variables to do in CX, and 0 in AX.
#define LOAD_SPAN \
	MOVQ         span_point(AX), SI; \
	MOVQ         span_anchor(AX), DI; \
	MOVQ         span_value(AX), BX; \
	MOVQ         span_shown(AX), DX; \
	MOVQ         span_step(AX), R8; \
	MOVQ         span_lower(AX), R9; \
	MOVQ         span_upper(AX), R10; \
	MOVQ         span_cost(AX), R11; \
	MOVQ         span_sums(AX), R12; \
	MOVQ         (span_point+8)(AX), CX; \
	ANDQ         $-8, CX; \
	VBROADCASTSS span_keep(AX), Y8; \
	XORL         AX, AX

// REFLECT takes the point in Y0 and the step's end in Y1. It leaves the step taken twice in Y1, and the next point in Y2.
#define REFLECT \
	VMOVUPS Y1, (BX)(AX*4); \
	VADDPS  Y1, Y1, Y1; \
	VSUBPS  Y0, Y1, Y1; \
	VSUBPS  (DI)(AX*4), Y1, Y2; \
	VMULPS  Y8, Y2, Y2; \
	VADDPS  (DI)(AX*4), Y2, Y2; \
	VMOVUPS Y2, (SI)(AX*4)

// func stepPrimalByEights(p *span) int
TEXT ·stepPrimalByEights(SB), NOSPLIT, $0-16
	MOVQ p+0(FP), AX
	LOAD_SPAN
	JMP  test

eight:
	VMOVUPS (SI)(AX*4), Y0
	VMOVUPS (R11)(AX*4), Y1
	VSUBPS  (R12)(AX*4), Y1, Y1 // the reduced costs
	VMULPS  (R8)(AX*4), Y1, Y1
	VSUBPS  Y1, Y0, Y1
	VMAXPS  (R9)(AX*4), Y1, Y1
	VMINPS  (R10)(AX*4), Y1, Y1
	REFLECT
	VMOVUPS Y1, (DX)(AX*4)
	ADDQ    $8, AX

test:
	CMPQ AX, CX
	JLT  eight
	MOVQ CX, ret+8(FP)
	VZEROUPPER
	RET

// func stepDualByEights(p *span) int
TEXT ·stepDualByEights(SB), NOSPLIT, $0-16
	MOVQ   p+0(FP), AX
	LOAD_SPAN
	VXORPS Y10, Y10, Y10
	JMP    test

eight:
	VMOVUPS (SI)(AX*4), Y0
	VMOVUPS (R12)(AX*4), Y2 // the products
	VMOVUPS (R9)(AX*4), Y1
	VMOVUPS (R10)(AX*4), Y3
	VSUBPS  Y2, Y1, Y1
	VSUBPS  Y2, Y3, Y3
	VMULPS  (R8)(AX*4), Y1, Y1
	VMULPS  (R8)(AX*4), Y3, Y3
	VADDPS  Y0, Y1, Y1
	VADDPS  Y0, Y3, Y3
	VMAXPS  Y10, Y1, Y1
	VMINPS  Y3, Y1, Y1
	REFLECT
	VMOVUPS Y2, (DX)(AX*4)
	ADDQ    $8, AX

test:
	CMPQ AX, CX
	JLT  eight
	MOVQ CX, ret+8(FP)
	VZEROUPPER
	RET
