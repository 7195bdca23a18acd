; Calls a function, then passes its result to `show`.
        newfunc r0, double
        la r1, number
        st fp, 0(sp)        ; push fp
        la fp, -4(sp)       ; the new frame starts here
        st r1, -16(fp)      ; the first argument
        la sp, -20(fp)
        jalr r0
        ld r1, -16(sp)      ; the return value

        la r0, show
        findvar r0, r0
        ld r0, 0(r0)
        st fp, 0(sp)
        la fp, -4(sp)
        st r1, -16(fp)
        la sp, -20(fp)
        jalr r0             ; expect: 42
        ret

double: .params n
        la r0, n
        findvar r0, r0
        ld r0, 0(r0)
        add r0, r0, r0
        st r0, -12(fp)
        ret

number: .int 21
n:      .string "n"
show:   .string "show"
