;; The loops that run over every day of every station. After a change, run `npx tsx scripts/assemble-kernel.ts`.
;;
;; Series are float32, NaN in gaps, and integer parameters are byte addresses unless said. Memory starts with 64
;; float64 slots for numbers in and out. `waves` has 64 bytes for each pair of days: the annual sine of both, the annual
;; cosine, then the semi-annual ones. A loop may run up to 32 bytes past its end.
(module
  (import "host" "memory" (memory 1))

  ;; The sums of the linear seasonal model take three loops, since one would have more sums than there are registers.
  ;; None of them calls a function: V8 would then keep the sums on the stack. Each of the 23 sums fills two slots.
  ;;
  ;; The first runs over the places from $start to $end, and its addresses are those of the pair that holds $start. For
  ;; each pair it writes the `terms` that the others read: the weights, those times time, and those times the values.
  ;; Slots in, from the 48th: offset, centre, time per place, and 2, since a constant would be built anew in every round.
  (func (export "plainSums")
    (param $values i32) (param $weights i32) (param $terms i32) (param $start i32) (param $end i32) (result i32)
    (local $at i32)
    (local $place v128) (local $first v128) (local $last v128) (local $seen v128) (local $value v128) (local $weight v128)
    (local $time v128) (local $wt v128) (local $wy v128) (local $count v128) (local $w v128) (local $t v128)
    (local $tt v128) (local $y v128) (local $yy v128) (local $yt v128)
    (local.set $at (i32.and (local.get $start) (i32.const -2)))
    (local.set $place (f64x2.add (f64x2.splat (f64.convert_i32_s (local.get $at))) (v128.const f64x2 0 1)))
    (local.set $first (f64x2.splat (f64.convert_i32_s (local.get $start))))
    (local.set $last (f64x2.splat (f64.convert_i32_s (local.get $end))))
    (loop $twoDays
      (local.set $value
        (f64x2.sub (f64x2.promote_low_f32x4 (v128.load64_zero (local.get $values))) (v128.load64_splat (i32.const 384))))
      (local.set $seen (v128.and (f64x2.eq (local.get $value) (local.get $value))
        (v128.and (f64x2.ge (local.get $place) (local.get $first)) (f64x2.lt (local.get $place) (local.get $last)))))
      (local.set $count (i64x2.sub (local.get $count) (local.get $seen)))
      (local.set $value (v128.and (local.get $seen) (local.get $value)))
      (local.set $weight (v128.and (local.get $seen) (f64x2.promote_low_f32x4 (v128.load64_zero (local.get $weights)))))
      (v128.store (local.get $terms) (local.get $weight))
      (local.set $w (f64x2.add (local.get $w) (local.get $weight)))
      (local.set $time
        (f64x2.mul (f64x2.sub (local.get $place) (v128.load64_splat (i32.const 392))) (v128.load64_splat (i32.const 400))))
      (v128.store offset=16 (local.get $terms) (local.tee $wt (f64x2.mul (local.get $weight) (local.get $time))))
      (local.set $t (f64x2.add (local.get $t) (local.get $wt)))
      (local.set $tt (f64x2.add (local.get $tt) (f64x2.mul (local.get $wt) (local.get $time))))
      (v128.store offset=32 (local.get $terms) (local.tee $wy (f64x2.mul (local.get $weight) (local.get $value))))
      (local.set $y (f64x2.add (local.get $y) (local.get $wy)))
      (local.set $yy (f64x2.add (local.get $yy) (f64x2.mul (local.get $wy) (local.get $value))))
      (local.set $yt (f64x2.add (local.get $yt) (f64x2.mul (local.get $wy) (local.get $time))))
      (local.set $place (f64x2.add (local.get $place) (v128.load64_splat (i32.const 408))))
      (local.set $values (i32.add (local.get $values) (i32.const 8)))
      (local.set $weights (i32.add (local.get $weights) (i32.const 8)))
      (local.set $terms (i32.add (local.get $terms) (i32.const 48)))
      (br_if $twoDays (i32.lt_s (local.tee $at (i32.add (local.get $at) (i32.const 2))) (local.get $end))))
    (v128.store (i32.const 0) (f64x2.convert_low_i32x4_s
      (i8x16.shuffle 0 1 2 3 8 9 10 11 0 1 2 3 8 9 10 11 (local.get $count) (local.get $count))))
    (v128.store (i32.const 16) (local.get $w))
    (v128.store (i32.const 160) (local.get $t))
    (v128.store (i32.const 176) (local.get $tt))
    (v128.store (i32.const 256) (local.get $y))
    (v128.store (i32.const 272) (local.get $yy))
    (v128.store (i32.const 288) (local.get $yt))
    (local.get $terms))

  ;; The weights times each wave, and times its product with the semi-annual sine.
  (func (export "waveSums") (param $terms i32) (param $end i32) (param $waves i32)
    (local $weight v128) (local $ws v128) (local $s1 v128) (local $c1 v128) (local $s2 v128) (local $c2 v128)
    (local $s1s2 v128) (local $c1s2 v128) (local $s2s2 v128) (local $s2c2 v128)
    (loop $twoDays
      (local.set $weight (v128.load (local.get $terms)))
      (local.set $ws (f64x2.mul (local.get $weight) (v128.load offset=32 (local.get $waves))))
      (local.set $s1 (f64x2.add (local.get $s1) (f64x2.mul (local.get $weight) (v128.load offset=0 (local.get $waves)))))
      (local.set $c1 (f64x2.add (local.get $c1) (f64x2.mul (local.get $weight) (v128.load offset=16 (local.get $waves)))))
      (local.set $s2 (f64x2.add (local.get $s2) (f64x2.mul (local.get $weight) (v128.load offset=32 (local.get $waves)))))
      (local.set $c2 (f64x2.add (local.get $c2) (f64x2.mul (local.get $weight) (v128.load offset=48 (local.get $waves)))))
      (local.set $s1s2 (f64x2.add (local.get $s1s2) (f64x2.mul (local.get $ws) (v128.load offset=0 (local.get $waves)))))
      (local.set $c1s2 (f64x2.add (local.get $c1s2) (f64x2.mul (local.get $ws) (v128.load offset=16 (local.get $waves)))))
      (local.set $s2s2 (f64x2.add (local.get $s2s2) (f64x2.mul (local.get $ws) (v128.load offset=32 (local.get $waves)))))
      (local.set $s2c2 (f64x2.add (local.get $s2c2) (f64x2.mul (local.get $ws) (v128.load offset=48 (local.get $waves)))))
      (local.set $waves (i32.add (local.get $waves) (i32.const 64)))
      (br_if $twoDays (i32.lt_u (local.tee $terms (i32.add (local.get $terms) (i32.const 48))) (local.get $end))))
    (v128.store (i32.const 32) (local.get $s1))
    (v128.store (i32.const 48) (local.get $c1))
    (v128.store (i32.const 64) (local.get $s2))
    (v128.store (i32.const 80) (local.get $c2))
    (v128.store (i32.const 96) (local.get $s1s2))
    (v128.store (i32.const 112) (local.get $c1s2))
    (v128.store (i32.const 128) (local.get $s2s2))
    (v128.store (i32.const 144) (local.get $s2c2)))

  ;; Each wave times time, and times the values.
  (func (export "crossSums") (param $terms i32) (param $end i32) (param $waves i32)
    (local $wt v128) (local $wy v128) (local $ts1 v128) (local $tc1 v128) (local $ts2 v128) (local $tc2 v128)
    (local $ys1 v128) (local $yc1 v128) (local $ys2 v128) (local $yc2 v128)
    (loop $twoDays
      (local.set $wt (v128.load offset=16 (local.get $terms)))
      (local.set $wy (v128.load offset=32 (local.get $terms)))
      (local.set $ts1 (f64x2.add (local.get $ts1) (f64x2.mul (local.get $wt) (v128.load offset=0 (local.get $waves)))))
      (local.set $tc1 (f64x2.add (local.get $tc1) (f64x2.mul (local.get $wt) (v128.load offset=16 (local.get $waves)))))
      (local.set $ts2 (f64x2.add (local.get $ts2) (f64x2.mul (local.get $wt) (v128.load offset=32 (local.get $waves)))))
      (local.set $tc2 (f64x2.add (local.get $tc2) (f64x2.mul (local.get $wt) (v128.load offset=48 (local.get $waves)))))
      (local.set $ys1 (f64x2.add (local.get $ys1) (f64x2.mul (local.get $wy) (v128.load offset=0 (local.get $waves)))))
      (local.set $yc1 (f64x2.add (local.get $yc1) (f64x2.mul (local.get $wy) (v128.load offset=16 (local.get $waves)))))
      (local.set $ys2 (f64x2.add (local.get $ys2) (f64x2.mul (local.get $wy) (v128.load offset=32 (local.get $waves)))))
      (local.set $yc2 (f64x2.add (local.get $yc2) (f64x2.mul (local.get $wy) (v128.load offset=48 (local.get $waves)))))
      (local.set $waves (i32.add (local.get $waves) (i32.const 64)))
      (br_if $twoDays (i32.lt_u (local.tee $terms (i32.add (local.get $terms) (i32.const 48))) (local.get $end))))
    (v128.store (i32.const 192) (local.get $ts1))
    (v128.store (i32.const 208) (local.get $tc1))
    (v128.store (i32.const 224) (local.get $ts2))
    (v128.store (i32.const 240) (local.get $tc2))
    (v128.store (i32.const 304) (local.get $ys1))
    (v128.store (i32.const 320) (local.get $yc1))
    (v128.store (i32.const 336) (local.get $ys2))
    (v128.store (i32.const 352) (local.get $yc2)))

  ;; Takes the model off a series, in place. Slots in: four harmonics, six powers of time, the first time, time per place.
  ;; Unless $isCurved, the powers above the first are zero.
  (func (export "subtractModel") (param $values i32) (param $end i32) (param $waves i32) (param $isCurved i32)
    (local $time v128) (local $step v128) (local $model v128)
    (local.set $step (v128.load64_splat (i32.const 88)))
    (local.set $time (f64x2.add (v128.load64_splat (i32.const 80)) (f64x2.mul (local.get $step) (v128.const f64x2 0 1))))
    (local.set $step (f64x2.add (local.get $step) (local.get $step)))
    (loop $twoDays
      (local.set $model (v128.load64_splat (i32.const 40)))
      (if (local.get $isCurved) (then
        (local.set $model (v128.load64_splat (i32.const 72)))
        (local.set $model (f64x2.add (f64x2.mul (local.get $model) (local.get $time)) (v128.load64_splat (i32.const 64))))
        (local.set $model (f64x2.add (f64x2.mul (local.get $model) (local.get $time)) (v128.load64_splat (i32.const 56))))
        (local.set $model (f64x2.add (f64x2.mul (local.get $model) (local.get $time)) (v128.load64_splat (i32.const 48))))
        (local.set $model (f64x2.add (f64x2.mul (local.get $model) (local.get $time)) (v128.load64_splat (i32.const 40))))))
      (local.set $model (f64x2.add (f64x2.mul (local.get $model) (local.get $time)) (v128.load64_splat (i32.const 32))))
      (local.set $model (f64x2.add (local.get $model) (f64x2.mul (v128.load offset=0 (local.get $waves)) (v128.load64_splat (i32.const 0)))))
      (local.set $model (f64x2.add (local.get $model) (f64x2.mul (v128.load offset=16 (local.get $waves)) (v128.load64_splat (i32.const 8)))))
      (local.set $model (f64x2.add (local.get $model) (f64x2.mul (v128.load offset=32 (local.get $waves)) (v128.load64_splat (i32.const 16)))))
      (local.set $model (f64x2.add (local.get $model) (f64x2.mul (v128.load offset=48 (local.get $waves)) (v128.load64_splat (i32.const 24)))))
      (v128.store64_lane 0 (local.get $values) (f32x4.demote_f64x2_zero
        (f64x2.sub (f64x2.promote_low_f32x4 (v128.load64_zero (local.get $values))) (local.get $model))))
      (local.set $time (f64x2.add (local.get $time) (local.get $step)))
      (local.set $waves (i32.add (local.get $waves) (i32.const 64)))
      (br_if $twoDays (i32.lt_u (local.tee $values (i32.add (local.get $values) (i32.const 8))) (local.get $end)))))

  ;; Adds up the next $wanted values, or as many as there are, and returns the address after them.
  ;; Out, as float32 from address 0: four parts of their sum, and four of the sum of their squares. Keep the sums short.
  (func (export "sumNext") (param $values i32) (param $end i32) (param $wanted i32) (result i32)
    (local $value v128) (local $seen v128) (local $sum v128) (local $squares v128)
    (block $done
      (loop $next
        (br_if $done (i32.or (i32.eqz (local.get $wanted)) (i32.ge_u (local.get $values) (local.get $end))))
        (local.set $value (v128.load (local.get $values)))
        (local.set $seen (f32x4.eq (local.get $value) (local.get $value)))
        ;; Four days at a time, then singly.
        (if (i32.and (i32.ge_u (local.get $wanted) (i32.const 4))
                     (i32.le_u (i32.add (local.get $values) (i32.const 16)) (local.get $end)))
          (then (local.set $values (i32.add (local.get $values) (i32.const 16))))
          (else
            (local.set $seen (v128.and (local.get $seen) (v128.const i32x4 -1 0 0 0)))
            (local.set $values (i32.add (local.get $values) (i32.const 4)))))
        (local.set $value (v128.and (local.get $value) (local.get $seen)))
        (local.set $sum (f32x4.add (local.get $sum) (local.get $value)))
        (local.set $squares (f32x4.add (local.get $squares) (f32x4.mul (local.get $value) (local.get $value))))
        (local.set $wanted (i32.sub (local.get $wanted) (i32.popcnt (i32x4.bitmask (local.get $seen)))))
        (br $next)))
    (v128.store (i32.const 0) (local.get $sum))
    (v128.store (i32.const 16) (local.get $squares))
    (local.get $values))

  ;; For each stretch between $bounds and $boundsEnd, a pair of places: writes its sum and how many values it has, in float64.
  ;; In, as integers from address 0: 0, 1, 2 and 3.
  (func (export "sumStretches") (param $values i32) (param $bounds i32) (param $boundsEnd i32) (param $out i32)
    (local $at i32) (local $end i32) (local $count i32) (local $value v128) (local $seen v128) (local $low v128) (local $high v128)
    (loop $eachStretch
      (local.set $at (i32.load (local.get $bounds)))
      (local.set $end (i32.load offset=4 (local.get $bounds)))
      (local.set $low (local.tee $high (v128.const f64x2 0 0)))
      (local.set $count (i32.const 0))
      (loop $fourDays
        (local.set $value (v128.load (i32.add (local.get $values) (i32.shl (local.get $at) (i32.const 2)))))
        (local.set $seen (v128.and (f32x4.eq (local.get $value) (local.get $value))
          (i32x4.gt_s (i32x4.splat (i32.sub (local.get $end) (local.get $at))) (v128.load (i32.const 0)))))
        (local.set $count (i32.add (local.get $count) (i32.popcnt (i32x4.bitmask (local.get $seen)))))
        (local.set $value (v128.and (local.get $value) (local.get $seen)))
        (local.set $low (f64x2.add (local.get $low) (f64x2.promote_low_f32x4 (local.get $value))))
        (local.set $high (f64x2.add (local.get $high)
          (f64x2.promote_low_f32x4 (i64x2.splat (i64x2.extract_lane 1 (local.get $value))))))
        (br_if $fourDays (i32.lt_s (local.tee $at (i32.add (local.get $at) (i32.const 4))) (local.get $end))))
      (local.set $low (f64x2.add (local.get $low) (local.get $high)))
      (f64.store (local.get $out) (f64.add (f64x2.extract_lane 0 (local.get $low)) (f64x2.extract_lane 1 (local.get $low))))
      (f64.store offset=8 (local.get $out) (f64.convert_i32_s (local.get $count)))
      (local.set $out (i32.add (local.get $out) (i32.const 16)))
      (br_if $eachStretch
        (i32.lt_u (local.tee $bounds (i32.add (local.get $bounds) (i32.const 8))) (local.get $boundsEnd)))))

  ;; How many values there are.
  (func (export "countSeen") (param $values i32) (param $end i32) (result i32)
    (local $value v128) (local $count v128)
    ;; The last round may read past the end.
    (v128.store (local.get $end) (v128.const f32x4 nan nan nan nan))
    (loop $fourDays
      (local.set $value (v128.load (local.get $values)))
      (local.set $count (i32x4.sub (local.get $count) (f32x4.eq (local.get $value) (local.get $value))))
      (br_if $fourDays (i32.lt_u (local.tee $values (i32.add (local.get $values) (i32.const 16))) (local.get $end))))
    (i32.add
      (i32.add (i32x4.extract_lane 0 (local.get $count)) (i32x4.extract_lane 1 (local.get $count)))
      (i32.add (i32x4.extract_lane 2 (local.get $count)) (i32x4.extract_lane 3 (local.get $count)))))

  ;; Writes a weighted sum of series from $out + $from to $out + $to. From $terms to $termsEnd stand pairs of a series'
  ;; address and its float32 weight.
  (func (export "blend") (param $out i32) (param $from i32) (param $to i32) (param $terms i32) (param $termsEnd i32)
    (local $term i32) (local $row i32) (local $weight v128) (local $low v128) (local $high v128)
    (loop $eightDays
      (local.set $low (local.tee $high (v128.const f32x4 0 0 0 0)))
      (local.set $term (local.get $terms))
      (loop $eachTerm
        (local.set $row (i32.add (i32.load (local.get $term)) (local.get $from)))
        (local.set $weight (v128.load32_splat offset=4 (local.get $term)))
        (local.set $low (f32x4.add (local.get $low) (f32x4.mul (local.get $weight) (v128.load (local.get $row)))))
        (local.set $high
          (f32x4.add (local.get $high) (f32x4.mul (local.get $weight) (v128.load offset=16 (local.get $row)))))
        (br_if $eachTerm (i32.lt_u (local.tee $term (i32.add (local.get $term) (i32.const 8))) (local.get $termsEnd))))
      (v128.store (i32.add (local.get $out) (local.get $from)) (local.get $low))
      (v128.store offset=16 (i32.add (local.get $out) (local.get $from)) (local.get $high))
      (br_if $eightDays (i32.lt_u (local.tee $from (i32.add (local.get $from) (i32.const 32))) (local.get $to))))))
