;; Kernels for bit sets. Each takes whole blocks of 32 bytes, at least one.
(module
  (import "env" "memory" (memory 1))

  ;; Counts the set bits of the blocks at $a.
  (func (export "count") (param $a i32) (param $blocks i32) (result i32)
    (local $total i64)
    (loop $block
      (local.set $total (i64.add (local.get $total) (i64.add
        (i64.add (i64.popcnt (i64.load (local.get $a))) (i64.popcnt (i64.load offset=8 (local.get $a))))
        (i64.add (i64.popcnt (i64.load offset=16 (local.get $a))) (i64.popcnt (i64.load offset=24 (local.get $a)))))))
      (local.set $a (i32.add (local.get $a) (i32.const 32)))
      (br_if $block (local.tee $blocks (i32.sub (local.get $blocks) (i32.const 1)))))
    (i32.wrap_i64 (local.get $total)))

  ;; Counts the bits set both at $a and at $b. Eight vectors at a time go through
  ;; full adders (Harley and Seal), which keep each column's count in binary in
  ;; $ones, $twos and $fours. Only the carry out of $fours needs counting.
  (func (export "countAnd") (param $a i32) (param $b i32) (param $blocks i32) (result i32)
    (local $total i64) (local $eights v128)
    (local $ones v128) (local $twos v128) (local $fours v128) (local $odd v128)
    (local $x v128) (local $y v128) (local $twoX v128) (local $twoY v128)
    (local $fourX v128) (local $fourY v128) (local $eight v128)
    (block $few
      (loop $vectors
        (br_if $few (i32.lt_u (local.get $blocks) (i32.const 4)))
        (local.set $x (v128.and (v128.load (local.get $a)) (v128.load (local.get $b))))
        (local.set $y (v128.and (v128.load offset=16 (local.get $a)) (v128.load offset=16 (local.get $b))))
        (local.set $odd (v128.xor (local.get $x) (local.get $y)))
        (local.set $twoX (v128.bitselect (local.get $ones) (local.get $x) (local.get $odd)))
        (local.set $ones (v128.xor (local.get $ones) (local.get $odd)))

        (local.set $x (v128.and (v128.load offset=32 (local.get $a)) (v128.load offset=32 (local.get $b))))
        (local.set $y (v128.and (v128.load offset=48 (local.get $a)) (v128.load offset=48 (local.get $b))))
        (local.set $odd (v128.xor (local.get $x) (local.get $y)))
        (local.set $twoY (v128.bitselect (local.get $ones) (local.get $x) (local.get $odd)))
        (local.set $ones (v128.xor (local.get $ones) (local.get $odd)))

        (local.set $odd (v128.xor (local.get $twoX) (local.get $twoY)))
        (local.set $fourX (v128.bitselect (local.get $twos) (local.get $twoX) (local.get $odd)))
        (local.set $twos (v128.xor (local.get $twos) (local.get $odd)))

        (local.set $x (v128.and (v128.load offset=64 (local.get $a)) (v128.load offset=64 (local.get $b))))
        (local.set $y (v128.and (v128.load offset=80 (local.get $a)) (v128.load offset=80 (local.get $b))))
        (local.set $odd (v128.xor (local.get $x) (local.get $y)))
        (local.set $twoX (v128.bitselect (local.get $ones) (local.get $x) (local.get $odd)))
        (local.set $ones (v128.xor (local.get $ones) (local.get $odd)))

        (local.set $x (v128.and (v128.load offset=96 (local.get $a)) (v128.load offset=96 (local.get $b))))
        (local.set $y (v128.and (v128.load offset=112 (local.get $a)) (v128.load offset=112 (local.get $b))))
        (local.set $odd (v128.xor (local.get $x) (local.get $y)))
        (local.set $twoY (v128.bitselect (local.get $ones) (local.get $x) (local.get $odd)))
        (local.set $ones (v128.xor (local.get $ones) (local.get $odd)))

        (local.set $odd (v128.xor (local.get $twoX) (local.get $twoY)))
        (local.set $fourY (v128.bitselect (local.get $twos) (local.get $twoX) (local.get $odd)))
        (local.set $twos (v128.xor (local.get $twos) (local.get $odd)))

        (local.set $odd (v128.xor (local.get $fourX) (local.get $fourY)))
        (local.set $eight (v128.bitselect (local.get $fours) (local.get $fourX) (local.get $odd)))
        (local.set $fours (v128.xor (local.get $fours) (local.get $odd)))
        (local.set $eights (i32x4.add (local.get $eights) (i32x4.extadd_pairwise_i16x8_u
          (i16x8.extadd_pairwise_i8x16_u (i8x16.popcnt (local.get $eight))))))
        (local.set $a (i32.add (local.get $a) (i32.const 128)))
        (local.set $b (i32.add (local.get $b) (i32.const 128)))
        (local.set $blocks (i32.sub (local.get $blocks) (i32.const 4)))
        (br $vectors)))
    (block $done
      (loop $rest
        (br_if $done (i32.eqz (local.get $blocks)))
        (local.set $total (i64.add (local.get $total) (i64.add
          (call $popcnt (v128.and (v128.load (local.get $a)) (v128.load (local.get $b))))
          (call $popcnt (v128.and (v128.load offset=16 (local.get $a)) (v128.load offset=16 (local.get $b)))))))
        (local.set $a (i32.add (local.get $a) (i32.const 32)))
        (local.set $b (i32.add (local.get $b) (i32.const 32)))
        (local.set $blocks (i32.sub (local.get $blocks) (i32.const 1)))
        (br $rest)))
    (i32.add
      (i32.wrap_i64 (i64.add
        (i64.add (local.get $total) (call $popcnt (local.get $ones)))
        (i64.add (i64.mul (call $popcnt (local.get $twos)) (i64.const 2))
                 (i64.mul (call $popcnt (local.get $fours)) (i64.const 4)))))
      (i32.mul (i32.const 8) (i32.add
        (i32.add (i32x4.extract_lane 0 (local.get $eights)) (i32x4.extract_lane 1 (local.get $eights)))
        (i32.add (i32x4.extract_lane 2 (local.get $eights)) (i32x4.extract_lane 3 (local.get $eights)))))))

  (func $popcnt (param $bits v128) (result i64)
    (i64.add (i64.popcnt (i64x2.extract_lane 0 (local.get $bits)))
             (i64.popcnt (i64x2.extract_lane 1 (local.get $bits)))))

  ;; These four replace the bits at $a by combining them with those at $b.
  (func (export "and") (param $a i32) (param $b i32) (param $blocks i32)
    (loop $block
      (v128.store (local.get $a) (v128.and (v128.load (local.get $a)) (v128.load (local.get $b))))
      (v128.store offset=16 (local.get $a)
        (v128.and (v128.load offset=16 (local.get $a)) (v128.load offset=16 (local.get $b))))
      (local.set $a (i32.add (local.get $a) (i32.const 32)))
      (local.set $b (i32.add (local.get $b) (i32.const 32)))
      (br_if $block (local.tee $blocks (i32.sub (local.get $blocks) (i32.const 1))))))

  (func (export "or") (param $a i32) (param $b i32) (param $blocks i32)
    (loop $block
      (v128.store (local.get $a) (v128.or (v128.load (local.get $a)) (v128.load (local.get $b))))
      (v128.store offset=16 (local.get $a)
        (v128.or (v128.load offset=16 (local.get $a)) (v128.load offset=16 (local.get $b))))
      (local.set $a (i32.add (local.get $a) (i32.const 32)))
      (local.set $b (i32.add (local.get $b) (i32.const 32)))
      (br_if $block (local.tee $blocks (i32.sub (local.get $blocks) (i32.const 1))))))

  (func (export "xor") (param $a i32) (param $b i32) (param $blocks i32)
    (loop $block
      (v128.store (local.get $a) (v128.xor (v128.load (local.get $a)) (v128.load (local.get $b))))
      (v128.store offset=16 (local.get $a)
        (v128.xor (v128.load offset=16 (local.get $a)) (v128.load offset=16 (local.get $b))))
      (local.set $a (i32.add (local.get $a) (i32.const 32)))
      (local.set $b (i32.add (local.get $b) (i32.const 32)))
      (br_if $block (local.tee $blocks (i32.sub (local.get $blocks) (i32.const 1))))))

  (func (export "andNot") (param $a i32) (param $b i32) (param $blocks i32)
    (loop $block
      (v128.store (local.get $a) (v128.andnot (v128.load (local.get $a)) (v128.load (local.get $b))))
      (v128.store offset=16 (local.get $a)
        (v128.andnot (v128.load offset=16 (local.get $a)) (v128.load offset=16 (local.get $b))))
      (local.set $a (i32.add (local.get $a) (i32.const 32)))
      (local.set $b (i32.add (local.get $b) (i32.const 32)))
      (br_if $block (local.tee $blocks (i32.sub (local.get $blocks) (i32.const 1))))))

  ;; Writes the number of each set bit at $a, counting from $first, as 32-bit
  ;; integers from $out, and returns the address after the last. It may write up
  ;; to 12 bytes more, so it only ever runs on scratch memory.
  (func (export "decode")
    (param $a i32) (param $blocks i32) (param $first i32) (param $out i32) (result i32)
    (local $end i32) (local $bits i64) (local $next i32)
    (local.set $end (i32.add (local.get $a) (i32.shl (local.get $blocks) (i32.const 5))))
    (loop $word
      (local.set $bits (i64.load (local.get $a)))
      (local.set $next (i32.add (local.get $out)
        (i32.shl (i32.wrap_i64 (i64.popcnt (local.get $bits))) (i32.const 2))))
      ;; Three at a time, whether they are there or not: in a sparse set, a
      ;; branch on each bit could not be predicted.
      (loop $three
        (i32.store (local.get $out) (i32.add (local.get $first) (i32.wrap_i64 (i64.ctz (local.get $bits)))))
        (local.set $bits (i64.and (local.get $bits) (i64.sub (local.get $bits) (i64.const 1))))
        (i32.store offset=4 (local.get $out) (i32.add (local.get $first) (i32.wrap_i64 (i64.ctz (local.get $bits)))))
        (local.set $bits (i64.and (local.get $bits) (i64.sub (local.get $bits) (i64.const 1))))
        (i32.store offset=8 (local.get $out) (i32.add (local.get $first) (i32.wrap_i64 (i64.ctz (local.get $bits)))))
        (local.set $bits (i64.and (local.get $bits) (i64.sub (local.get $bits) (i64.const 1))))
        (local.set $out (i32.add (local.get $out) (i32.const 12)))
        (br_if $three (i64.ne (local.get $bits) (i64.const 0))))
      (local.set $out (local.get $next))
      (local.set $first (i32.add (local.get $first) (i32.const 64)))
      (br_if $word (i32.ne (local.tee $a (i32.add (local.get $a) (i32.const 8))) (local.get $end))))
    (local.get $out)))
