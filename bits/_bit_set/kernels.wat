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

  ;; Counts the bits set both at $a and at $b.
  (func (export "countAnd") (param $a i32) (param $b i32) (param $blocks i32) (result i32)
    (local $total i64)
    (loop $block
      (local.set $total (i64.add (local.get $total) (i64.add
        (i64.add
          (i64.popcnt (i64.and (i64.load (local.get $a)) (i64.load (local.get $b))))
          (i64.popcnt (i64.and (i64.load offset=8 (local.get $a)) (i64.load offset=8 (local.get $b)))))
        (i64.add
          (i64.popcnt (i64.and (i64.load offset=16 (local.get $a)) (i64.load offset=16 (local.get $b))))
          (i64.popcnt (i64.and (i64.load offset=24 (local.get $a)) (i64.load offset=24 (local.get $b))))))))
      (local.set $a (i32.add (local.get $a) (i32.const 32)))
      (local.set $b (i32.add (local.get $b) (i32.const 32)))
      (br_if $block (local.tee $blocks (i32.sub (local.get $blocks) (i32.const 1)))))
    (i32.wrap_i64 (local.get $total)))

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
