;; The loops that run over every day of every station. After a change, run `npx tsx scripts/assemble-kernel.ts`.
;;
;; Series are float32, NaN in gaps, and integer parameters are byte addresses unless said. Memory starts with 32
;; float64 slots for numbers in and out. `waves` has 64 bytes for each pair of days: the annual sine of both, the annual
;; cosine, then the semi-annual ones. A loop may run up to 32 bytes past its end.
(module
  (import "host" "memory" (memory 1))

  (func $report (param $slot i32) (param $pair v128)
    (f64.store (i32.shl (local.get $slot) (i32.const 3))
      (f64.add (f64x2.extract_lane 0 (local.get $pair)) (f64x2.extract_lane 1 (local.get $pair)))))

  ;; The sums of the linear seasonal model over the places from $start to $end, where $start is a place and not an
  ;; address. The three addresses are those of the pair that holds it. Slots in: offset, centre, time per place,
  ;; and 1, since a constant would be built anew in every round.
  (func (export "linearSums") (param $values i32) (param $weights i32) (param $waves i32) (param $start i32) (param $end i32)
    (local $at i32) (local $one v128)
    (local $place v128) (local $first v128) (local $last v128) (local $seen v128) (local $value v128) (local $weight v128)
    (local $time v128) (local $ws v128) (local $wt v128) (local $wy v128) (local $sin1 v128) (local $cos1 v128)
    (local $sin2 v128) (local $cos2 v128) (local $count v128) (local $w v128) (local $s1 v128) (local $c1 v128)
    (local $s2 v128) (local $c2 v128) (local $s1s2 v128) (local $c1s2 v128) (local $s2s2 v128) (local $s2c2 v128)
    (local $t v128) (local $tt v128) (local $ts1 v128) (local $tc1 v128) (local $ts2 v128) (local $tc2 v128)
    (local $y v128) (local $yy v128) (local $yt v128) (local $ys1 v128) (local $yc1 v128) (local $ys2 v128)
    (local $yc2 v128)
    (local.set $one (v128.load64_splat (i32.const 24)))
    (local.set $at (i32.and (local.get $start) (i32.const -2)))
    (local.set $place (f64x2.add (f64x2.splat (f64.convert_i32_s (local.get $at))) (v128.const f64x2 0 1)))
    (local.set $first (f64x2.splat (f64.convert_i32_s (local.get $start))))
    (local.set $last (f64x2.splat (f64.convert_i32_s (local.get $end))))
    (loop $twoDays
      (local.set $value
        (f64x2.sub (f64x2.promote_low_f32x4 (v128.load64_zero (local.get $values))) (v128.load64_splat (i32.const 0))))
      (local.set $seen (v128.and (f64x2.eq (local.get $value) (local.get $value))
        (v128.and (f64x2.ge (local.get $place) (local.get $first)) (f64x2.lt (local.get $place) (local.get $last)))))
      (local.set $value (v128.and (local.get $seen) (local.get $value)))
      (local.set $weight (v128.and (local.get $seen) (f64x2.promote_low_f32x4 (v128.load64_zero (local.get $weights)))))
      (local.set $time
        (f64x2.mul (f64x2.sub (local.get $place) (v128.load64_splat (i32.const 8))) (v128.load64_splat (i32.const 16))))
      (local.set $sin1 (v128.load offset=0 (local.get $waves)))
      (local.set $cos1 (v128.load offset=16 (local.get $waves)))
      (local.set $sin2 (v128.load offset=32 (local.get $waves)))
      (local.set $cos2 (v128.load offset=48 (local.get $waves)))
      (local.set $ws (f64x2.mul (local.get $weight) (local.get $sin2)))
      (local.set $wt (f64x2.mul (local.get $weight) (local.get $time)))
      (local.set $wy (f64x2.mul (local.get $weight) (local.get $value)))
      (local.set $count (f64x2.add (local.get $count) (v128.and (local.get $seen) (local.get $one))))
      (local.set $w (f64x2.add (local.get $w) (local.get $weight)))
      (local.set $s1 (f64x2.add (local.get $s1) (f64x2.mul (local.get $weight) (local.get $sin1))))
      (local.set $c1 (f64x2.add (local.get $c1) (f64x2.mul (local.get $weight) (local.get $cos1))))
      (local.set $s2 (f64x2.add (local.get $s2) (f64x2.mul (local.get $weight) (local.get $sin2))))
      (local.set $c2 (f64x2.add (local.get $c2) (f64x2.mul (local.get $weight) (local.get $cos2))))
      (local.set $s1s2 (f64x2.add (local.get $s1s2) (f64x2.mul (local.get $ws) (local.get $sin1))))
      (local.set $c1s2 (f64x2.add (local.get $c1s2) (f64x2.mul (local.get $ws) (local.get $cos1))))
      (local.set $s2s2 (f64x2.add (local.get $s2s2) (f64x2.mul (local.get $ws) (local.get $sin2))))
      (local.set $s2c2 (f64x2.add (local.get $s2c2) (f64x2.mul (local.get $ws) (local.get $cos2))))
      (local.set $t (f64x2.add (local.get $t) (local.get $wt)))
      (local.set $tt (f64x2.add (local.get $tt) (f64x2.mul (local.get $wt) (local.get $time))))
      (local.set $ts1 (f64x2.add (local.get $ts1) (f64x2.mul (local.get $wt) (local.get $sin1))))
      (local.set $tc1 (f64x2.add (local.get $tc1) (f64x2.mul (local.get $wt) (local.get $cos1))))
      (local.set $ts2 (f64x2.add (local.get $ts2) (f64x2.mul (local.get $wt) (local.get $sin2))))
      (local.set $tc2 (f64x2.add (local.get $tc2) (f64x2.mul (local.get $wt) (local.get $cos2))))
      (local.set $y (f64x2.add (local.get $y) (local.get $wy)))
      (local.set $yy (f64x2.add (local.get $yy) (f64x2.mul (local.get $wy) (local.get $value))))
      (local.set $yt (f64x2.add (local.get $yt) (f64x2.mul (local.get $wy) (local.get $time))))
      (local.set $ys1 (f64x2.add (local.get $ys1) (f64x2.mul (local.get $wy) (local.get $sin1))))
      (local.set $yc1 (f64x2.add (local.get $yc1) (f64x2.mul (local.get $wy) (local.get $cos1))))
      (local.set $ys2 (f64x2.add (local.get $ys2) (f64x2.mul (local.get $wy) (local.get $sin2))))
      (local.set $yc2 (f64x2.add (local.get $yc2) (f64x2.mul (local.get $wy) (local.get $cos2))))
      (local.set $place (f64x2.add (local.get $place) (f64x2.add (local.get $one) (local.get $one))))
      (local.set $values (i32.add (local.get $values) (i32.const 8)))
      (local.set $weights (i32.add (local.get $weights) (i32.const 8)))
      (local.set $waves (i32.add (local.get $waves) (i32.const 64)))
      (br_if $twoDays (i32.lt_s (local.tee $at (i32.add (local.get $at) (i32.const 2))) (local.get $end))))
    (call $report (i32.const 0) (local.get $count)) (call $report (i32.const 1) (local.get $w))
    (call $report (i32.const 2) (local.get $s1)) (call $report (i32.const 3) (local.get $c1))
    (call $report (i32.const 4) (local.get $s2)) (call $report (i32.const 5) (local.get $c2))
    (call $report (i32.const 6) (local.get $s1s2)) (call $report (i32.const 7) (local.get $c1s2))
    (call $report (i32.const 8) (local.get $s2s2)) (call $report (i32.const 9) (local.get $s2c2))
    (call $report (i32.const 10) (local.get $t)) (call $report (i32.const 11) (local.get $tt))
    (call $report (i32.const 12) (local.get $ts1)) (call $report (i32.const 13) (local.get $tc1))
    (call $report (i32.const 14) (local.get $ts2)) (call $report (i32.const 15) (local.get $tc2))
    (call $report (i32.const 16) (local.get $y)) (call $report (i32.const 17) (local.get $yy))
    (call $report (i32.const 18) (local.get $yt)) (call $report (i32.const 19) (local.get $ys1))
    (call $report (i32.const 20) (local.get $yc1)) (call $report (i32.const 21) (local.get $ys2))
    (call $report (i32.const 22) (local.get $yc2)))

  ;; Takes the model off a series, in place. Slots in: four harmonics, six powers of time, the first time, time per place.
  (func (export "subtractModel") (param $values i32) (param $end i32) (param $waves i32)
    (local $time v128) (local $step v128) (local $model v128)
    (local.set $step (v128.load64_splat (i32.const 88)))
    (local.set $time (f64x2.add (v128.load64_splat (i32.const 80)) (f64x2.mul (local.get $step) (v128.const f64x2 0 1))))
    (local.set $step (f64x2.add (local.get $step) (local.get $step)))
    (loop $twoDays
      (local.set $model (v128.load64_splat (i32.const 72)))
      (local.set $model (f64x2.add (f64x2.mul (local.get $model) (local.get $time)) (v128.load64_splat (i32.const 64))))
      (local.set $model (f64x2.add (f64x2.mul (local.get $model) (local.get $time)) (v128.load64_splat (i32.const 56))))
      (local.set $model (f64x2.add (f64x2.mul (local.get $model) (local.get $time)) (v128.load64_splat (i32.const 48))))
      (local.set $model (f64x2.add (f64x2.mul (local.get $model) (local.get $time)) (v128.load64_splat (i32.const 40))))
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
  ;; Slots out: their sum, the sum of their squares, and how many were not there. Sums are in float32: keep them short.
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
    (call $report (i32.const 0) (call $widen (local.get $sum)))
    (call $report (i32.const 1) (call $widen (local.get $squares)))
    (f64.store (i32.const 16) (f64.convert_i32_u (local.get $wanted)))
    (local.get $values))

  (func $widen (param $four v128) (result v128)
    (f64x2.add (f64x2.promote_low_f32x4 (local.get $four))
      (f64x2.promote_low_f32x4 (i8x16.shuffle 8 9 10 11 12 13 14 15 0 1 2 3 4 5 6 7 (local.get $four) (local.get $four)))))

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
