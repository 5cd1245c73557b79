;; The inner loops of the EOF analysis. After a change, run `npx tsx scripts/assemble-kernel.ts`.
;;
;; A panel holds 1,024 days of every station as float32. Its rows are 4,160 bytes apart: 4,096 and one cache line,
;; so that neighbouring rows do not compete for the same cache sets. Parameters are byte addresses.
(module
  (import "host" "memory" (memory 1 65536 shared))

  ;; Turns the NaNs of one panel row into zeros, and writes one bit for each day that has a value.
  (func (export "maskRow") (param $row i32) (param $bits i32)
    (local $end i32) (local $low v128) (local $high v128) (local $lowSeen v128) (local $highSeen v128)
    (local.set $end (i32.add (local.get $row) (i32.const 4096)))
    (loop $eightDays
      (local.set $low (v128.load (local.get $row)))
      (local.set $high (v128.load offset=16 (local.get $row)))
      (local.set $lowSeen (f32x4.eq (local.get $low) (local.get $low)))
      (local.set $highSeen (f32x4.eq (local.get $high) (local.get $high)))
      (v128.store (local.get $row) (v128.and (local.get $low) (local.get $lowSeen)))
      (v128.store offset=16 (local.get $row) (v128.and (local.get $high) (local.get $highSeen)))
      (i32.store8 (local.get $bits)
        (i16x8.bitmask (i16x8.narrow_i32x4_s (local.get $lowSeen) (local.get $highSeen))))
      (local.set $bits (i32.add (local.get $bits) (i32.const 1)))
      (local.set $row (i32.add (local.get $row) (i32.const 32)))
      (br_if $eightDays (i32.lt_u (local.get $row) (local.get $end)))))

  ;; How many bits two bitsets share. Their length in bytes is a multiple of 32.
  (func (export "sharedBits") (param $a i32) (param $b i32) (param $length i32) (result i32)
    (local $end i32) (local $count i64)
    (local.set $end (i32.add (local.get $a) (local.get $length)))
    (loop $fourWords
      (local.set $count (i64.add (local.get $count) (i64.add
        (i64.add
          (i64.popcnt (i64.and (i64.load (local.get $a)) (i64.load (local.get $b))))
          (i64.popcnt (i64.and (i64.load offset=8 (local.get $a)) (i64.load offset=8 (local.get $b)))))
        (i64.add
          (i64.popcnt (i64.and (i64.load offset=16 (local.get $a)) (i64.load offset=16 (local.get $b))))
          (i64.popcnt (i64.and (i64.load offset=24 (local.get $a)) (i64.load offset=24 (local.get $b))))))))
      (local.set $b (i32.add (local.get $b) (i32.const 32)))
      (local.set $a (i32.add (local.get $a) (i32.const 32)))
      (br_if $fourWords (i32.lt_u (local.get $a) (local.get $end))))
    (i32.wrap_i64 (local.get $count)))

  ;; Adds $scale times $count float32 values to as many float64 ones. $count is a multiple of 4.
  (func (export "addScaled") (param $out i32) (param $scale f64) (param $row i32) (param $count i32)
    (local $end i32) (local $scales v128)
    (local.set $scales (f64x2.splat (local.get $scale)))
    (local.set $end (i32.add (local.get $row) (i32.shl (local.get $count) (i32.const 2))))
    (loop $fourValues
      (v128.store (local.get $out) (f64x2.add (v128.load (local.get $out))
        (f64x2.mul (local.get $scales) (f64x2.promote_low_f32x4 (v128.load64_zero (local.get $row))))))
      (v128.store offset=16 (local.get $out) (f64x2.add (v128.load offset=16 (local.get $out))
        (f64x2.mul (local.get $scales) (f64x2.promote_low_f32x4 (v128.load64_zero offset=8 (local.get $row))))))
      (local.set $out (i32.add (local.get $out) (i32.const 32)))
      (local.set $row (i32.add (local.get $row) (i32.const 16)))
      (br_if $fourValues (i32.lt_u (local.get $row) (local.get $end)))))

  ;; Adds $scale times one panel row to another.
  (func (export "addRow") (param $out i32) (param $scale f32) (param $row i32)
    (local $end i32) (local $scales v128)
    (local.set $scales (f32x4.splat (local.get $scale)))
    (local.set $end (i32.add (local.get $row) (i32.const 4096)))
    (loop $sixteenDays
      (v128.store offset=0 (local.get $out) (f32x4.add (v128.load offset=0 (local.get $out))
        (f32x4.mul (local.get $scales) (v128.load offset=0 (local.get $row)))))
      (v128.store offset=16 (local.get $out) (f32x4.add (v128.load offset=16 (local.get $out))
        (f32x4.mul (local.get $scales) (v128.load offset=16 (local.get $row)))))
      (v128.store offset=32 (local.get $out) (f32x4.add (v128.load offset=32 (local.get $out))
        (f32x4.mul (local.get $scales) (v128.load offset=32 (local.get $row)))))
      (v128.store offset=48 (local.get $out) (f32x4.add (v128.load offset=48 (local.get $out))
        (f32x4.mul (local.get $scales) (v128.load offset=48 (local.get $row)))))
      (local.set $out (i32.add (local.get $out) (i32.const 64)))
      (local.set $row (i32.add (local.get $row) (i32.const 64)))
      (br_if $sixteenDays (i32.lt_u (local.get $row) (local.get $end)))))

  ;; The dot product of two panel rows.
  (func (export "dotRows") (param $a i32) (param $b i32) (result f32)
    (local $end i32) (local $s0 v128) (local $s1 v128) (local $s2 v128) (local $s3 v128)
    (local.set $end (i32.add (local.get $a) (i32.const 4096)))
    (loop $sixteenDays
      (local.set $s0 (f32x4.add (local.get $s0)
        (f32x4.mul (v128.load offset=0 (local.get $a)) (v128.load offset=0 (local.get $b)))))
      (local.set $s1 (f32x4.add (local.get $s1)
        (f32x4.mul (v128.load offset=16 (local.get $a)) (v128.load offset=16 (local.get $b)))))
      (local.set $s2 (f32x4.add (local.get $s2)
        (f32x4.mul (v128.load offset=32 (local.get $a)) (v128.load offset=32 (local.get $b)))))
      (local.set $s3 (f32x4.add (local.get $s3)
        (f32x4.mul (v128.load offset=48 (local.get $a)) (v128.load offset=48 (local.get $b)))))
      (local.set $b (i32.add (local.get $b) (i32.const 64)))
      (local.set $a (i32.add (local.get $a) (i32.const 64)))
      (br_if $sixteenDays (i32.lt_u (local.get $a) (local.get $end))))
    (local.set $s0 (f32x4.add (f32x4.add (local.get $s0) (local.get $s1)) (f32x4.add (local.get $s2) (local.get $s3))))
    (f32.add
      (f32.add (f32x4.extract_lane 0 (local.get $s0)) (f32x4.extract_lane 1 (local.get $s0)))
      (f32.add (f32x4.extract_lane 2 (local.get $s0)) (f32x4.extract_lane 3 (local.get $s0)))))

  ;; Adds the dot products of four panel rows at $a and two at $b to a 4 by 2 block of a float64 matrix.
  ;; Eight sums and six operands about fill the vector registers of x86-64. A float32 lane sums only 256 products
  ;; before it is widened, which keeps the rounding of a covariance under 1e-6 of the variances.
  (func (export "addTile") (param $a i32) (param $b i32) (param $out i32) (param $outStride i32)
    (local $end i32) (local $x v128) (local $y0 v128) (local $y1 v128)
    (local $s00 v128) (local $s01 v128) (local $s10 v128) (local $s11 v128)
    (local $s20 v128) (local $s21 v128) (local $s30 v128) (local $s31 v128)
    (local.set $end (i32.add (local.get $a) (i32.const 4096)))
    (loop $fourDays
      (local.set $y0 (v128.load offset=0 (local.get $b)))
      (local.set $y1 (v128.load offset=4160 (local.get $b)))
      (local.set $x (v128.load offset=0 (local.get $a)))
      (local.set $s00 (f32x4.add (local.get $s00) (f32x4.mul (local.get $x) (local.get $y0))))
      (local.set $s01 (f32x4.add (local.get $s01) (f32x4.mul (local.get $x) (local.get $y1))))
      (local.set $x (v128.load offset=4160 (local.get $a)))
      (local.set $s10 (f32x4.add (local.get $s10) (f32x4.mul (local.get $x) (local.get $y0))))
      (local.set $s11 (f32x4.add (local.get $s11) (f32x4.mul (local.get $x) (local.get $y1))))
      (local.set $x (v128.load offset=8320 (local.get $a)))
      (local.set $s20 (f32x4.add (local.get $s20) (f32x4.mul (local.get $x) (local.get $y0))))
      (local.set $s21 (f32x4.add (local.get $s21) (f32x4.mul (local.get $x) (local.get $y1))))
      (local.set $x (v128.load offset=12480 (local.get $a)))
      (local.set $s30 (f32x4.add (local.get $s30) (f32x4.mul (local.get $x) (local.get $y0))))
      (local.set $s31 (f32x4.add (local.get $s31) (f32x4.mul (local.get $x) (local.get $y1))))
      (local.set $b (i32.add (local.get $b) (i32.const 16)))
      (local.set $a (i32.add (local.get $a) (i32.const 16)))
      (br_if $fourDays (i32.lt_u (local.get $a) (local.get $end))))
    ;; Each sum's lanes are added up. This is written out four times: with a call here, V8 keeps the sums on the stack
    ;; during the loop, which more than doubles its time.
    (local.set $x (f32x4.add
      (i8x16.shuffle 0 1 2 3 16 17 18 19 4 5 6 7 20 21 22 23 (local.get $s00) (local.get $s01))
      (i8x16.shuffle 8 9 10 11 24 25 26 27 12 13 14 15 28 29 30 31 (local.get $s00) (local.get $s01))))
    (v128.store (local.get $out) (f64x2.add (v128.load (local.get $out)) (f64x2.add
      (f64x2.promote_low_f32x4 (local.get $x))
      (f64x2.promote_low_f32x4 (i64x2.splat (i64x2.extract_lane 1 (local.get $x)))))))
    (local.set $out (i32.add (local.get $out) (local.get $outStride)))
    (local.set $x (f32x4.add
      (i8x16.shuffle 0 1 2 3 16 17 18 19 4 5 6 7 20 21 22 23 (local.get $s10) (local.get $s11))
      (i8x16.shuffle 8 9 10 11 24 25 26 27 12 13 14 15 28 29 30 31 (local.get $s10) (local.get $s11))))
    (v128.store (local.get $out) (f64x2.add (v128.load (local.get $out)) (f64x2.add
      (f64x2.promote_low_f32x4 (local.get $x))
      (f64x2.promote_low_f32x4 (i64x2.splat (i64x2.extract_lane 1 (local.get $x)))))))
    (local.set $out (i32.add (local.get $out) (local.get $outStride)))
    (local.set $x (f32x4.add
      (i8x16.shuffle 0 1 2 3 16 17 18 19 4 5 6 7 20 21 22 23 (local.get $s20) (local.get $s21))
      (i8x16.shuffle 8 9 10 11 24 25 26 27 12 13 14 15 28 29 30 31 (local.get $s20) (local.get $s21))))
    (v128.store (local.get $out) (f64x2.add (v128.load (local.get $out)) (f64x2.add
      (f64x2.promote_low_f32x4 (local.get $x))
      (f64x2.promote_low_f32x4 (i64x2.splat (i64x2.extract_lane 1 (local.get $x)))))))
    (local.set $out (i32.add (local.get $out) (local.get $outStride)))
    (local.set $x (f32x4.add
      (i8x16.shuffle 0 1 2 3 16 17 18 19 4 5 6 7 20 21 22 23 (local.get $s30) (local.get $s31))
      (i8x16.shuffle 8 9 10 11 24 25 26 27 12 13 14 15 28 29 30 31 (local.get $s30) (local.get $s31))))
    (v128.store (local.get $out) (f64x2.add (v128.load (local.get $out)) (f64x2.add
      (f64x2.promote_low_f32x4 (local.get $x))
      (f64x2.promote_low_f32x4 (i64x2.splat (i64x2.extract_lane 1 (local.get $x))))))))

  ;; The same as addTile with every product and sum in float64, at about a third of the speed.
  (func (export "addTileInDoubles") (param $a i32) (param $b i32) (param $out i32) (param $outStride i32)
    (local $end i32) (local $x v128) (local $y0 v128) (local $y1 v128)
    (local $s00 v128) (local $s01 v128) (local $s10 v128) (local $s11 v128)
    (local $s20 v128) (local $s21 v128) (local $s30 v128) (local $s31 v128)
    (local.set $end (i32.add (local.get $a) (i32.const 4096)))
    (loop $twoDays
      (local.set $y0 (f64x2.promote_low_f32x4 (v128.load64_zero offset=0 (local.get $b))))
      (local.set $y1 (f64x2.promote_low_f32x4 (v128.load64_zero offset=4160 (local.get $b))))
      (local.set $x (f64x2.promote_low_f32x4 (v128.load64_zero offset=0 (local.get $a))))
      (local.set $s00 (f64x2.add (local.get $s00) (f64x2.mul (local.get $x) (local.get $y0))))
      (local.set $s01 (f64x2.add (local.get $s01) (f64x2.mul (local.get $x) (local.get $y1))))
      (local.set $x (f64x2.promote_low_f32x4 (v128.load64_zero offset=4160 (local.get $a))))
      (local.set $s10 (f64x2.add (local.get $s10) (f64x2.mul (local.get $x) (local.get $y0))))
      (local.set $s11 (f64x2.add (local.get $s11) (f64x2.mul (local.get $x) (local.get $y1))))
      (local.set $x (f64x2.promote_low_f32x4 (v128.load64_zero offset=8320 (local.get $a))))
      (local.set $s20 (f64x2.add (local.get $s20) (f64x2.mul (local.get $x) (local.get $y0))))
      (local.set $s21 (f64x2.add (local.get $s21) (f64x2.mul (local.get $x) (local.get $y1))))
      (local.set $x (f64x2.promote_low_f32x4 (v128.load64_zero offset=12480 (local.get $a))))
      (local.set $s30 (f64x2.add (local.get $s30) (f64x2.mul (local.get $x) (local.get $y0))))
      (local.set $s31 (f64x2.add (local.get $s31) (f64x2.mul (local.get $x) (local.get $y1))))
      (local.set $b (i32.add (local.get $b) (i32.const 8)))
      (local.set $a (i32.add (local.get $a) (i32.const 8)))
      (br_if $twoDays (i32.lt_u (local.get $a) (local.get $end))))
    (v128.store (local.get $out) (f64x2.add (v128.load (local.get $out)) (f64x2.add
      (i8x16.shuffle 0 1 2 3 4 5 6 7 16 17 18 19 20 21 22 23 (local.get $s00) (local.get $s01))
      (i8x16.shuffle 8 9 10 11 12 13 14 15 24 25 26 27 28 29 30 31 (local.get $s00) (local.get $s01)))))
    (local.set $out (i32.add (local.get $out) (local.get $outStride)))
    (v128.store (local.get $out) (f64x2.add (v128.load (local.get $out)) (f64x2.add
      (i8x16.shuffle 0 1 2 3 4 5 6 7 16 17 18 19 20 21 22 23 (local.get $s10) (local.get $s11))
      (i8x16.shuffle 8 9 10 11 12 13 14 15 24 25 26 27 28 29 30 31 (local.get $s10) (local.get $s11)))))
    (local.set $out (i32.add (local.get $out) (local.get $outStride)))
    (v128.store (local.get $out) (f64x2.add (v128.load (local.get $out)) (f64x2.add
      (i8x16.shuffle 0 1 2 3 4 5 6 7 16 17 18 19 20 21 22 23 (local.get $s20) (local.get $s21))
      (i8x16.shuffle 8 9 10 11 12 13 14 15 24 25 26 27 28 29 30 31 (local.get $s20) (local.get $s21)))))
    (local.set $out (i32.add (local.get $out) (local.get $outStride)))
    (v128.store (local.get $out) (f64x2.add (v128.load (local.get $out)) (f64x2.add
      (i8x16.shuffle 0 1 2 3 4 5 6 7 16 17 18 19 20 21 22 23 (local.get $s30) (local.get $s31))
      (i8x16.shuffle 8 9 10 11 12 13 14 15 24 25 26 27 28 29 30 31 (local.get $s30) (local.get $s31)))))))
