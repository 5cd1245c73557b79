;; Reads rows of text that all have one layout. After a change, run `npx tsx scripts/assemble-kernel.ts`.
;;
;; Parameters are byte addresses, but for strides and counts. Memory starts with the vectors of CONSTANTS in
;; fixed-columns.ts, since a constant would be built anew in every round. A row may be read up to 15 bytes past its ends.
(module
  (import "host" "memory" (memory 1))

  ;; How many rows come before the first that breaks the pattern. That has 48 bytes for every 16 of a row: the
  ;; model's bytes, which of them must be the same, and which must not be blank.
  (func (export "likeRows") (param $row i32) (param $stride i32) (param $count i32) (param $pattern i32) (result i32)
    (local $done i32) (local $at i32) (local $part i32) (local $text v128) (local $wrong v128)
    (block $ended
      (loop $eachRow
        (br_if $ended (i32.ge_u (local.get $done) (local.get $count)))
        (local.set $at (i32.const 0))
        (local.set $part (local.get $pattern))
        (loop $sixteenBytes
          (local.set $text (v128.load (i32.add (local.get $row) (local.get $at))))
          (local.set $wrong (v128.or (local.get $wrong) (v128.or
            (v128.and (v128.xor (local.get $text) (v128.load (local.get $part))) (v128.load offset=16 (local.get $part)))
            (v128.and (i8x16.le_u (local.get $text) (v128.load (i32.const 0))) (v128.load offset=32 (local.get $part))))))
          (local.set $part (i32.add (local.get $part) (i32.const 48)))
          (br_if $sixteenBytes (i32.lt_u (local.tee $at (i32.add (local.get $at) (i32.const 16))) (local.get $stride))))
        (br_if $ended (v128.any_true (local.get $wrong)))
        (local.set $row (i32.add (local.get $row) (local.get $stride)))
        (local.set $done (i32.add (local.get $done) (i32.const 1)))
        (br $eachRow)))
    (local.get $done))

  ;; Writes one field of each row to $out as float64, and gives how many rows come before the first that has no number
  ;; there: blanks, perhaps a minus, and $leastDigits to $mostDigits digits.
  ;; $text is the first row's 16 bytes that end with the
  ;; field. The 16 bytes at $lanes say which of those make it up, from the right; the unused ones hold 128.
  (func (export "numbers") (param $text i32) (param $stride i32) (param $count i32) (param $lanes i32)
    (param $leastDigits i32) (param $mostDigits i32) (param $divisor f64) (param $out i32) (result i32)
    (local $done i32) (local $digits i32) (local $first i32) (local $minus i32) (local $needed i32) (local $allowed i32)
    (local $order v128) (local $blanks v128) (local $field v128) (local $values v128) (local $isDigit v128)
    (local.set $order (v128.load (local.get $lanes)))
    (local.set $blanks (v128.and (i8x16.shr_s (local.get $order) (i32.const 7)) (v128.load (i32.const 0))))
    (local.set $needed (i32.shr_u (i32.const 0x10000) (local.get $leastDigits)))
    (local.set $allowed (i32.shr_u (i32.const 0x10000) (local.get $mostDigits)))
    (block $ended
      (loop $eachRow
        (br_if $ended (i32.ge_u (local.get $done) (local.get $count)))
        (local.set $field (v128.or (i8x16.swizzle (v128.load (local.get $text)) (local.get $order)) (local.get $blanks)))
        (local.set $values (i8x16.sub (local.get $field) (v128.load (i32.const 16))))
        (local.set $isDigit (i8x16.le_u (local.get $values) (v128.load (i32.const 32))))
        ;; A bit for each byte, the leftmost lowest.
        (local.set $digits (i8x16.bitmask (local.get $isDigit)))
        (local.set $first (i32.and (local.get $digits) (i32.sub (i32.const 0) (local.get $digits))))
        (local.set $minus (i32.and (i32.shr_u (local.get $first) (i32.const 1))
          (i8x16.bitmask (i8x16.eq (local.get $field) (v128.load (i32.const 48))))))
        (br_if $ended (i32.ne (i32.add (local.get $digits) (local.get $first)) (i32.const 0x10000)))
        (br_if $ended (i32.lt_u (local.get $first) (local.get $allowed)))
        (br_if $ended (i32.gt_u (local.get $first) (local.get $needed)))
        (br_if $ended (i32.ne (i32.const 0xffff) (i32.or (i32.or (local.get $digits) (local.get $minus))
          (i8x16.bitmask (i8x16.eq (local.get $field) (v128.load (i32.const 0)))))))
        ;; Digits to pairs, to fours, to eights.
        (local.set $values (v128.and (local.get $values) (local.get $isDigit)))
        (local.set $values (i32x4.dot_i16x8_s (v128.load (i32.const 80)) (i16x8.narrow_i32x4_s
          (i32x4.dot_i16x8_s (i16x8.extend_low_i8x16_u (local.get $values)) (v128.load (i32.const 64)))
          (i32x4.dot_i16x8_s (i16x8.extend_high_i8x16_u (local.get $values)) (v128.load (i32.const 64))))))
        (local.set $values
          (i32x4.dot_i16x8_s (v128.load (i32.const 96)) (i16x8.narrow_i32x4_s (local.get $values) (local.get $values))))
        (f64.store (local.get $out) (f64.copysign
          (f64.div
            (f64.add
              (f64.mul (f64.convert_i32_s (i32x4.extract_lane 0 (local.get $values))) (f64.const 1e8))
              (f64.convert_i32_s (i32x4.extract_lane 1 (local.get $values))))
            (local.get $divisor))
          (f64.convert_i32_s (i32.sub (i32.const 0) (local.get $minus)))))
        (local.set $text (i32.add (local.get $text) (local.get $stride)))
        (local.set $out (i32.add (local.get $out) (i32.const 8)))
        (local.set $done (i32.add (local.get $done) (i32.const 1)))
        (br $eachRow)))
    (local.get $done)))
