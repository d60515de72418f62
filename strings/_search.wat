;; Vector kernels for byte search. They only read memory, and never outside the
;; range they are given, so they can run on a user's own WebAssembly memory.
(module
  ;; A minimum of one page spares some engines a bounds check on each load.
  (import "env" "memory" (memory 1))

  ;; Finds the first position, or the last if $backward, out of $count (at least
  ;; 16) from $base that passes four probes, and returns it counted from $base,
  ;; or -1. Probe k passes at position p if the byte at p + $offsetK, with the
  ;; bits of byte k of $folds set, equals byte k of $values. A fold of 0x20
  ;; makes a letter match in both cases. $wordA, $wordB and $hash are the word
  ;; filter of _word_filter.ts, or $wordA is 0 if there is none.
  (func (export "find")
    (param $base i32) (param $count i32) (param $backward i32)
    (param $offset0 i32) (param $offset1 i32) (param $offset2 i32) (param $offset3 i32)
    (param $values i32) (param $folds i32)
    (param $wordA i32) (param $wordB i32) (param $hash i32) (result i32)
    (local $left i32) (local $stride i32) (local $a i32) (local $b i32) (local $c i32)
    (local $at i32) (local $tries i32) (local $hits i32)
    (local $alarms i32) (local $alwaysThird i32) (local $toThird i32) (local $wordStride i32)
    (local $value0 v128) (local $value1 v128) (local $value2 v128)
    (local $fold0 v128) (local $fold1 v128) (local $factor v128) (local $sum v128)
    (local $pass0 v128) (local $pass1 v128) (local $pass2 v128) (local $pass3 v128)
    (local.set $value0 (i8x16.splat (local.get $values)))
    (local.set $value1 (i8x16.splat (i32.shr_u (local.get $values) (i32.const 8))))
    (local.set $value2 (i8x16.splat (i32.shr_u (local.get $values) (i32.const 16))))
    (local.set $fold0 (i8x16.splat (local.get $folds)))
    (local.set $fold1 (i8x16.splat (i32.shr_u (local.get $folds) (i32.const 8))))
    (local.set $factor (i16x8.splat (local.get $hash)))
    (local.set $sum (i16x8.splat (i32.shr_u (local.get $hash) (i32.const 16))))
    (local.set $stride (select (i32.const -64) (i32.const 64) (local.get $backward)))
    (local.set $left (local.get $count))
    (local.set $toThird (i32.sub (local.get $offset2) (local.get $offset0)))

    (loop $search
      ;; Skip blocks of positions while none passes a first test of the rarest
      ;; bytes. Nearly all the time is spent here, so there are four loops: the word
      ;; filter on blocks of 128, and on blocks of 64 two probes that ignore case,
      ;; three probes, and two.
      (local.set $at (i32.add (local.get $base)
        (select (i32.sub (local.get $left) (i32.const 64))
                (i32.sub (local.get $count) (local.get $left))
                (local.get $backward))))
      (local.set $tries (i32.const 4))
      (block $stop
        (if (local.get $wordA) (then
          (local.set $tries (i32.const 8))
          (local.set $at (i32.sub (local.get $at) (i32.shl (local.get $backward) (i32.const 6))))
          (local.set $a (i32.add (local.get $at) (local.get $wordA)))
          (local.set $b (i32.add (local.get $at) (local.get $wordB)))
          (local.set $wordStride (i32.shl (local.get $stride) (i32.const 1)))
          (block $alarm (loop $words
            (br_if $stop (i32.lt_s (local.get $left) (i32.const 128)))
            (br_if $alarm (v128.any_true (v128.or
              (v128.or
                (v128.or
                  (i16x8.eq (local.get $sum) (i16x8.add (v128.load (local.get $b))
                    (i16x8.mul (v128.load (local.get $a)) (local.get $factor))))
                  (i16x8.eq (local.get $sum) (i16x8.add (v128.load offset=16 (local.get $b))
                    (i16x8.mul (v128.load offset=16 (local.get $a)) (local.get $factor)))))
                (v128.or
                  (i16x8.eq (local.get $sum) (i16x8.add (v128.load offset=32 (local.get $b))
                    (i16x8.mul (v128.load offset=32 (local.get $a)) (local.get $factor))))
                  (i16x8.eq (local.get $sum) (i16x8.add (v128.load offset=48 (local.get $b))
                    (i16x8.mul (v128.load offset=48 (local.get $a)) (local.get $factor))))))
              (v128.or
                (v128.or
                  (i16x8.eq (local.get $sum) (i16x8.add (v128.load offset=64 (local.get $b))
                    (i16x8.mul (v128.load offset=64 (local.get $a)) (local.get $factor))))
                  (i16x8.eq (local.get $sum) (i16x8.add (v128.load offset=80 (local.get $b))
                    (i16x8.mul (v128.load offset=80 (local.get $a)) (local.get $factor)))))
                (v128.or
                  (i16x8.eq (local.get $sum) (i16x8.add (v128.load offset=96 (local.get $b))
                    (i16x8.mul (v128.load offset=96 (local.get $a)) (local.get $factor))))
                  (i16x8.eq (local.get $sum) (i16x8.add (v128.load offset=112 (local.get $b))
                    (i16x8.mul (v128.load offset=112 (local.get $a)) (local.get $factor)))))))))
            (local.set $a (i32.add (local.get $a) (local.get $wordStride)))
            (local.set $b (i32.add (local.get $b) (local.get $wordStride)))
            (local.set $left (i32.sub (local.get $left) (i32.const 128)))
            (br $words)))
          ;; Once more than one block in 4 passes, the probes take over.
          (br_if $stop (i32.le_u
            (local.tee $alarms (i32.add (local.get $alarms) (i32.const 1)))
            (i32.add (i32.const 12)
              (i32.shr_u (i32.sub (local.get $count) (local.get $left)) (i32.const 9)))))
          (local.set $wordA (local.tee $alarms (i32.const 0)))
          (br $stop)))
        (local.set $a (i32.add (local.get $at) (local.get $offset0)))
        (local.set $b (i32.add (local.get $at) (local.get $offset1)))
        (if (local.get $folds) (then (loop $folded
          (br_if $stop (i32.lt_s (local.get $left) (i32.const 64)))
          (br_if $stop (v128.any_true (v128.or
            (v128.or
              (v128.and
                (i8x16.eq (v128.or (v128.load (local.get $a)) (local.get $fold0)) (local.get $value0))
                (i8x16.eq (v128.or (v128.load (local.get $b)) (local.get $fold1)) (local.get $value1)))
              (v128.and
                (i8x16.eq (v128.or (v128.load offset=16 (local.get $a)) (local.get $fold0)) (local.get $value0))
                (i8x16.eq (v128.or (v128.load offset=16 (local.get $b)) (local.get $fold1)) (local.get $value1))))
            (v128.or
              (v128.and
                (i8x16.eq (v128.or (v128.load offset=32 (local.get $a)) (local.get $fold0)) (local.get $value0))
                (i8x16.eq (v128.or (v128.load offset=32 (local.get $b)) (local.get $fold1)) (local.get $value1)))
              (v128.and
                (i8x16.eq (v128.or (v128.load offset=48 (local.get $a)) (local.get $fold0)) (local.get $value0))
                (i8x16.eq (v128.or (v128.load offset=48 (local.get $b)) (local.get $fold1)) (local.get $value1)))))))
          (local.set $a (i32.add (local.get $a) (local.get $stride)))
          (local.set $b (i32.add (local.get $b) (local.get $stride)))
          (local.set $left (i32.sub (local.get $left) (i32.const 64)))
          (br $folded))))
        (local.set $c (i32.add (local.get $a) (local.get $toThird)))
        (if (local.get $alwaysThird) (then (loop $three
          (br_if $stop (i32.lt_s (local.get $left) (i32.const 64)))
          (br_if $stop (v128.any_true (v128.or
            (v128.or
              (v128.and (i8x16.eq (v128.load (local.get $a)) (local.get $value0))
                (v128.and (i8x16.eq (v128.load (local.get $b)) (local.get $value1))
                          (i8x16.eq (v128.load (local.get $c)) (local.get $value2))))
              (v128.and (i8x16.eq (v128.load offset=16 (local.get $a)) (local.get $value0))
                (v128.and (i8x16.eq (v128.load offset=16 (local.get $b)) (local.get $value1))
                          (i8x16.eq (v128.load offset=16 (local.get $c)) (local.get $value2)))))
            (v128.or
              (v128.and (i8x16.eq (v128.load offset=32 (local.get $a)) (local.get $value0))
                (v128.and (i8x16.eq (v128.load offset=32 (local.get $b)) (local.get $value1))
                          (i8x16.eq (v128.load offset=32 (local.get $c)) (local.get $value2))))
              (v128.and (i8x16.eq (v128.load offset=48 (local.get $a)) (local.get $value0))
                (v128.and (i8x16.eq (v128.load offset=48 (local.get $b)) (local.get $value1))
                          (i8x16.eq (v128.load offset=48 (local.get $c)) (local.get $value2))))))))
          (local.set $a (i32.add (local.get $a) (local.get $stride)))
          (local.set $b (i32.add (local.get $b) (local.get $stride)))
          (local.set $c (i32.add (local.get $c) (local.get $stride)))
          (local.set $left (i32.sub (local.get $left) (i32.const 64)))
          (br $three))))
        (loop $two
          (br_if $stop (i32.lt_s (local.get $left) (i32.const 64)))
          (local.set $pass0 (v128.and
            (i8x16.eq (v128.load (local.get $a)) (local.get $value0))
            (i8x16.eq (v128.load (local.get $b)) (local.get $value1))))
          (local.set $pass1 (v128.and
            (i8x16.eq (v128.load offset=16 (local.get $a)) (local.get $value0))
            (i8x16.eq (v128.load offset=16 (local.get $b)) (local.get $value1))))
          (local.set $pass2 (v128.and
            (i8x16.eq (v128.load offset=32 (local.get $a)) (local.get $value0))
            (i8x16.eq (v128.load offset=32 (local.get $b)) (local.get $value1))))
          (local.set $pass3 (v128.and
            (i8x16.eq (v128.load offset=48 (local.get $a)) (local.get $value0))
            (i8x16.eq (v128.load offset=48 (local.get $b)) (local.get $value1))))
          (block $failed
            ;; The third probe is tried only where the first two pass. Once that
            ;; is more than one block in 16, the branch costs more than it saves.
            (br_if $failed (i32.eqz (v128.any_true (v128.or
              (v128.or (local.get $pass0) (local.get $pass1))
              (v128.or (local.get $pass2) (local.get $pass3))))))
            (br_if $search (local.tee $alwaysThird (i32.gt_u
              (local.tee $alarms (i32.add (local.get $alarms) (i32.const 1)))
              (i32.add (i32.const 12)
                (i32.shr_u (i32.sub (local.get $count) (local.get $left)) (i32.const 10))))))
            (local.set $c (i32.add (local.get $a) (local.get $toThird)))
            (br_if $stop (v128.any_true (v128.or
              (v128.or (v128.and (local.get $pass0) (i8x16.eq (v128.load (local.get $c)) (local.get $value2)))
                       (v128.and (local.get $pass1) (i8x16.eq (v128.load offset=16 (local.get $c)) (local.get $value2))))
              (v128.or (v128.and (local.get $pass2) (i8x16.eq (v128.load offset=32 (local.get $c)) (local.get $value2)))
                       (v128.and (local.get $pass3) (i8x16.eq (v128.load offset=48 (local.get $c)) (local.get $value2))))))))
          (local.set $a (i32.add (local.get $a) (local.get $stride)))
          (local.set $b (i32.add (local.get $b) (local.get $stride)))
          (local.set $left (i32.sub (local.get $left) (i32.const 64)))
          (br $two)))

      ;; Try the next block with all four probes, 16 at a time. The last
      ;; 16 may overlap positions that have already failed.
      (loop $try
        (if (i32.le_s (local.get $left) (i32.const 0)) (then (return (i32.const -1))))
        (if (i32.lt_s (local.get $left) (i32.const 16)) (then (local.set $left (i32.const 16))))
        (local.set $at
          (select (i32.sub (local.get $left) (i32.const 16))
                  (i32.sub (local.get $count) (local.get $left))
                  (local.get $backward)))
        (local.set $a (i32.add (local.get $base) (local.get $at)))
        (local.set $hits (i8x16.bitmask (v128.and
          (v128.and
            (i8x16.eq (local.get $value0)
              (v128.or (local.get $fold0) (v128.load (i32.add (local.get $a) (local.get $offset0)))))
            (i8x16.eq (local.get $value1)
              (v128.or (local.get $fold1) (v128.load (i32.add (local.get $a) (local.get $offset1))))))
          (v128.and
            (i8x16.eq (local.get $value2)
              (v128.or (i8x16.splat (i32.shr_u (local.get $folds) (i32.const 16)))
                       (v128.load (i32.add (local.get $a) (local.get $offset2)))))
            (i8x16.eq (i8x16.splat (i32.shr_u (local.get $values) (i32.const 24)))
              (v128.or (i8x16.splat (i32.shr_u (local.get $folds) (i32.const 24)))
                       (v128.load (i32.add (local.get $a) (local.get $offset3)))))))))
        (if (local.get $hits) (then
          (return (i32.add (local.get $at)
            (select (i32.sub (i32.const 31) (i32.clz (local.get $hits)))
                    (i32.ctz (local.get $hits))
                    (local.get $backward))))))
        (local.set $left (i32.sub (local.get $left) (i32.const 16)))
        (br_if $try (local.tee $tries (i32.sub (local.get $tries) (i32.const 1)))))
      (br $search))
    (unreachable))

  ;; Goes forwards through $count positions from $base, and returns the first match
  ;; of the 16 bytes in $start0 to $start3, counted from $base. Without one it stops
  ;; within the last 192 positions, or where too many samples pass, and returns the
  ;; bitwise complement of the number of positions that it has ruled out. The table of
  ;; _samples.ts has 8 bits for each slot in $tags0 to $tags3, and in $offsets0 and
  ;; $offsets1 has 4 bits for its word's last offset in the needle. $earlier0 and
  ;; $earlier1 have 4 bits for each offset: the word's offset before it, or 15.
  (func (export "sample")
    (param $base i32) (param $count i32) (param $factor i32)
    (param $tags0 i32) (param $tags1 i32) (param $tags2 i32) (param $tags3 i32)
    (param $offsets0 i32) (param $offsets1 i32) (param $earlier0 i32) (param $earlier1 i32)
    (param $start0 i32) (param $start1 i32) (param $start2 i32) (param $start3 i32) (result i32)
    (local $at i32) (local $end i32) (local $hits i32) (local $word i32) (local $alarms i32)
    (local $offset i32) (local $place i32) (local $offsets i64) (local $earlier i64) (local $entry i64)
    (local $factors v128) (local $tags v128) (local $start v128)
    (local $lowBytes v128) (local $hashes v128) (local $pass0 v128) (local $pass1 v128)
    (local.set $factors (i32x4.splat (local.get $factor)))
    (local.set $tags (call $vector
      (local.get $tags0) (local.get $tags1) (local.get $tags2) (local.get $tags3)))
    (local.set $start (call $vector
      (local.get $start0) (local.get $start1) (local.get $start2) (local.get $start3)))
    (local.set $offsets (i64.or (i64.extend_i32_u (local.get $offsets0))
      (i64.shl (i64.extend_i32_u (local.get $offsets1)) (i64.const 32))))
    (local.set $earlier (i64.or (i64.extend_i32_u (local.get $earlier0))
      (i64.shl (i64.extend_i32_u (local.get $earlier1)) (i64.const 32))))
    (local.set $lowBytes (v128.const i16x8 255 255 255 255 255 255 255 255))
    (local.set $at (local.get $base))
    (local.set $end (i32.add (local.get $base)
      (i32.sub (local.get $count) (i32.rem_u (local.get $count) (i32.const 192)))))
    (block $stop
      (loop $blocks
        (br_if $stop (i32.eq (local.get $at) (local.get $end)))
        ;; Each load holds two samples. The top halves of eight hashes make a vector,
        ;; in the order 0 4 1 5 2 6 3 7, and each low byte is compared with its slot's tag.
        (local.set $pass0 (i8x16.eq
          (local.tee $hashes (i8x16.shuffle 0 1 18 19 4 5 22 23 8 9 26 27 12 13 30 31
            (i32x4.shr_u (i32x4.mul (local.get $factors)
              (i8x16.shuffle 0 1 2 3 12 13 14 15 16 17 18 19 28 29 30 31
                (v128.load offset=11 (local.get $at)) (v128.load offset=35 (local.get $at))))
              (i32.const 16))
            (i32x4.mul (local.get $factors)
              (i8x16.shuffle 0 1 2 3 12 13 14 15 16 17 18 19 28 29 30 31
                (v128.load offset=59 (local.get $at)) (v128.load offset=83 (local.get $at))))))
          (i8x16.swizzle (local.get $tags) (i16x8.shr_u (local.get $hashes) (i32.const 12)))))
        (local.set $pass1 (i8x16.eq
          (local.tee $hashes (i8x16.shuffle 0 1 18 19 4 5 22 23 8 9 26 27 12 13 30 31
            (i32x4.shr_u (i32x4.mul (local.get $factors)
              (i8x16.shuffle 0 1 2 3 12 13 14 15 16 17 18 19 28 29 30 31
                (v128.load offset=107 (local.get $at)) (v128.load offset=131 (local.get $at))))
              (i32.const 16))
            (i32x4.mul (local.get $factors)
              (i8x16.shuffle 0 1 2 3 12 13 14 15 16 17 18 19 28 29 30 31
                (v128.load offset=155 (local.get $at)) (v128.load offset=179 (local.get $at))))))
          (i8x16.swizzle (local.get $tags) (i16x8.shr_u (local.get $hashes) (i32.const 12)))))
        (if (v128.any_true (v128.and (local.get $lowBytes) (v128.or (local.get $pass0) (local.get $pass1)))) (then
          ;; Each sample that passes, in order, names the positions to compare.
          (local.set $hits (i8x16.bitmask
            (i8x16.shuffle 0 4 8 12 2 6 10 14 16 20 24 28 18 22 26 30 (local.get $pass0) (local.get $pass1))))
          (loop $each
            (local.set $word (i32.add (i32.add (local.get $at) (i32.const 11))
              (i32.mul (i32.ctz (local.get $hits)) (i32.const 12))))
            (local.set $entry (i64.shr_u (local.get $offsets) (i64.extend_i32_u (i32.shl
              (i32.shr_u (i32.mul (i32.load (local.get $word)) (local.get $factor)) (i32.const 28))
              (i32.const 2)))))
            (loop $places
              (local.set $offset (i32.and (i32.wrap_i64 (local.get $entry)) (i32.const 15)))
              (local.set $place (i32.sub (local.get $word) (local.get $offset)))
              (if (i8x16.all_true (i8x16.eq (v128.load (local.get $place)) (local.get $start)))
                (then (return (i32.sub (local.get $place) (local.get $base)))))
              (local.set $alarms (i32.add (local.get $alarms) (i32.const 1)))
              (local.set $entry (i64.shr_u (local.get $earlier)
                (i64.extend_i32_u (i32.shl (local.get $offset) (i32.const 2)))))
              (br_if $places (i32.lt_u
                (i32.and (i32.wrap_i64 (local.get $entry)) (i32.const 15)) (local.get $offset))))
            (br_if $each (local.tee $hits
              (i32.and (local.get $hits) (i32.sub (local.get $hits) (i32.const 1))))))
          ;; Once more than one position in 128 is compared, `find` is faster.
          (br_if $stop (i32.gt_u (local.get $alarms)
            (i32.add (i32.const 24) (i32.shr_u (i32.sub (local.get $at) (local.get $base)) (i32.const 7)))))))
        (local.set $at (i32.add (local.get $at) (i32.const 192)))
        (br $blocks)))
    (i32.xor (i32.sub (local.get $at) (local.get $base)) (i32.const -1)))

  (func $vector (param i32 i32 i32 i32) (result v128)
    (i32x4.replace_lane 3
      (i32x4.replace_lane 2
        (i32x4.replace_lane 1 (i32x4.splat (local.get 0)) (local.get 1))
        (local.get 2))
      (local.get 3)))

  ;; Counts the bytes equal to $byte in $blocks blocks of 64 bytes from $at.
  (func (export "count") (param $at i32) (param $blocks i32) (param $byte i32) (result i32)
    (local $wanted v128) (local $lanes v128) (local $sums v128)
    (local.set $wanted (i8x16.splat (local.get $byte)))
    (loop $batch
      ;; A match is -1 in its lane. A lane gains at most 4 a block, so the
      ;; 8-bit lanes are emptied into 32-bit sums every 32 blocks.
      (local.set $lanes (v128.const i64x2 0 0))
      (loop $block
        (local.set $lanes (i8x16.sub (local.get $lanes) (i8x16.add
          (i8x16.add (i8x16.eq (v128.load (local.get $at)) (local.get $wanted))
                     (i8x16.eq (v128.load offset=16 (local.get $at)) (local.get $wanted)))
          (i8x16.add (i8x16.eq (v128.load offset=32 (local.get $at)) (local.get $wanted))
                     (i8x16.eq (v128.load offset=48 (local.get $at)) (local.get $wanted))))))
        (local.set $at (i32.add (local.get $at) (i32.const 64)))
        (local.set $blocks (i32.sub (local.get $blocks) (i32.const 1)))
        (br_if $block (i32.and (local.get $blocks) (i32.const 31))))
      (local.set $sums (i32x4.add (local.get $sums)
        (i32x4.extadd_pairwise_i16x8_u (i16x8.extadd_pairwise_i8x16_u (local.get $lanes)))))
      (br_if $batch (local.get $blocks)))
    (i32.add
      (i32.add (i32x4.extract_lane 0 (local.get $sums)) (i32x4.extract_lane 1 (local.get $sums)))
      (i32.add (i32x4.extract_lane 2 (local.get $sums)) (i32x4.extract_lane 3 (local.get $sums))))))
