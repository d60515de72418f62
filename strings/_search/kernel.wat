;; Vector kernels for byte search.
;;
;; Each scan tests $count positions, at least one, from the address $at. It works
;; in whole blocks of 64, so it reads past the last position and may report matches
;; there. It makes a 64-bit mask of each block's matches and has `record` list them.
;; It returns their number, after the first block that has any if $first is 1.
(module
  ;; A minimum of one page spares some engines a bounds check on each load.
  (import "env" "memory" (memory 1))

  ;; Only `record` writes to memory, and scans call it through this table. In an
  ;; instance on a user's memory, vector.ts puts the scratch memory's `record` here.
  (type $record (func (param i64 i32 i32) (result i32)))
  (table (export "recorder") 1 1 funcref)
  (elem (i32.const 0) $record)

  ;; Appends $position plus the index of each bit of $mask to the list of 16-bit
  ;; numbers at address 98304, which has $found so far, and returns the new length.
  ;; It writes four at a time, surplus or not, to spare a branch on each.
  (func $record (export "record") (param $mask i64) (param $position i32) (param $found i32) (result i32)
    (local $out i32)
    (local.set $out (i32.shl (local.get $found) (i32.const 1)))
    (local.set $found (i32.add (local.get $found) (i32.wrap_i64 (i64.popcnt (local.get $mask)))))
    (loop $four
      (i32.store16 offset=98304 (local.get $out) (i32.add (local.get $position) (i32.wrap_i64 (i64.ctz (local.get $mask)))))
      (local.set $mask (i64.and (local.get $mask) (i64.sub (local.get $mask) (i64.const 1))))
      (i32.store16 offset=98306 (local.get $out) (i32.add (local.get $position) (i32.wrap_i64 (i64.ctz (local.get $mask)))))
      (local.set $mask (i64.and (local.get $mask) (i64.sub (local.get $mask) (i64.const 1))))
      (i32.store16 offset=98308 (local.get $out) (i32.add (local.get $position) (i32.wrap_i64 (i64.ctz (local.get $mask)))))
      (local.set $mask (i64.and (local.get $mask) (i64.sub (local.get $mask) (i64.const 1))))
      (i32.store16 offset=98310 (local.get $out) (i32.add (local.get $position) (i32.wrap_i64 (i64.ctz (local.get $mask)))))
      (local.set $mask (i64.and (local.get $mask) (i64.sub (local.get $mask) (i64.const 1))))
      (local.set $out (i32.add (local.get $out) (i32.const 8)))
      (br_if $four (i64.ne (local.get $mask) (i64.const 0))))
    (local.get $found))

  ;; The top bits of the 64 bytes of four vectors.
  (func $mask (param v128 v128 v128 v128) (result i64)
    (i64.or
      (i64.extend_i32_u
        (i32.or (i8x16.bitmask (local.get 0)) (i32.shl (i8x16.bitmask (local.get 1)) (i32.const 16))))
      (i64.shl (i64.extend_i32_u
        (i32.or (i8x16.bitmask (local.get 2)) (i32.shl (i8x16.bitmask (local.get 3)) (i32.const 16))))
        (i64.const 32))))

  (func $vector (param i32 i32 i32 i32) (result v128)
    (i32x4.replace_lane 3
      (i32x4.replace_lane 2 (i32x4.replace_lane 1 (i32x4.splat (local.get 0)) (local.get 1)) (local.get 2))
      (local.get 3)))

  ;; Scans for any of three bytes, which need not differ.
  (func (export "scanBytes") (param $at i32) (param $count i32) (param $first i32)
    (param $byte0 i32) (param $byte1 i32) (param $byte2 i32) (result i32)
    (local $position i32) (local $found i32) (local $bytes v128)
    (local $value0 v128) (local $value1 v128) (local $value2 v128)
    (local $pass0 v128) (local $pass1 v128) (local $pass2 v128) (local $pass3 v128)
    (local.set $value0 (i8x16.splat (local.get $byte0)))
    (local.set $value1 (i8x16.splat (local.get $byte1)))
    (local.set $value2 (i8x16.splat (local.get $byte2)))
    (loop $blocks
      (local.set $pass0 (v128.or (i8x16.eq (local.tee $bytes (v128.load (local.get $at))) (local.get $value0))
        (v128.or (i8x16.eq (local.get $bytes) (local.get $value1)) (i8x16.eq (local.get $bytes) (local.get $value2)))))
      (local.set $pass1 (v128.or (i8x16.eq (local.tee $bytes (v128.load offset=16 (local.get $at))) (local.get $value0))
        (v128.or (i8x16.eq (local.get $bytes) (local.get $value1)) (i8x16.eq (local.get $bytes) (local.get $value2)))))
      (local.set $pass2 (v128.or (i8x16.eq (local.tee $bytes (v128.load offset=32 (local.get $at))) (local.get $value0))
        (v128.or (i8x16.eq (local.get $bytes) (local.get $value1)) (i8x16.eq (local.get $bytes) (local.get $value2)))))
      (local.set $pass3 (v128.or (i8x16.eq (local.tee $bytes (v128.load offset=48 (local.get $at))) (local.get $value0))
        (v128.or (i8x16.eq (local.get $bytes) (local.get $value1)) (i8x16.eq (local.get $bytes) (local.get $value2)))))
      (if (v128.any_true (v128.or (v128.or (local.get $pass0) (local.get $pass1))
                                  (v128.or (local.get $pass2) (local.get $pass3)))) (then
        (local.set $found (call_indirect (type $record)
          (call $mask (local.get $pass0) (local.get $pass1) (local.get $pass2) (local.get $pass3))
          (local.get $position) (local.get $found) (i32.const 0)))
        (if (local.get $first) (then (return (local.get $found))))))
      (local.set $at (i32.add (local.get $at) (i32.const 64)))
      (br_if $blocks (i32.lt_u (local.tee $position (i32.add (local.get $position) (i32.const 64))) (local.get $count))))
    (local.get $found))

  ;; Scans for the members of any set of bytes. A byte's low four bits pick a row,
  ;; from the 16 bytes in $low0 to $low3 if it is below 128, and else from $high0 to
  ;; $high3. Its next three bits pick the bit of that row that says if it is a member.
  (func (export "scanSet") (param $at i32) (param $count i32) (param $first i32)
    (param $low0 i32) (param $low1 i32) (param $low2 i32) (param $low3 i32)
    (param $high0 i32) (param $high1 i32) (param $high2 i32) (param $high3 i32) (result i32)
    (local $position i32) (local $found i32) (local $low v128) (local $high v128)
    (local $pass0 v128) (local $pass1 v128) (local $pass2 v128) (local $pass3 v128)
    (local.set $low (call $vector (local.get $low0) (local.get $low1) (local.get $low2) (local.get $low3)))
    (local.set $high (call $vector (local.get $high0) (local.get $high1) (local.get $high2) (local.get $high3)))
    (loop $blocks
      (local.set $pass0 (call $members (v128.load (local.get $at)) (local.get $low) (local.get $high)))
      (local.set $pass1 (call $members (v128.load offset=16 (local.get $at)) (local.get $low) (local.get $high)))
      (local.set $pass2 (call $members (v128.load offset=32 (local.get $at)) (local.get $low) (local.get $high)))
      (local.set $pass3 (call $members (v128.load offset=48 (local.get $at)) (local.get $low) (local.get $high)))
      (if (v128.any_true (v128.or (v128.or (local.get $pass0) (local.get $pass1))
                                  (v128.or (local.get $pass2) (local.get $pass3)))) (then
        (local.set $found (call_indirect (type $record)
          (call $mask (local.get $pass0) (local.get $pass1) (local.get $pass2) (local.get $pass3))
          (local.get $position) (local.get $found) (i32.const 0)))
        (if (local.get $first) (then (return (local.get $found))))))
      (local.set $at (i32.add (local.get $at) (i32.const 64)))
      (br_if $blocks (i32.lt_u (local.tee $position (i32.add (local.get $position) (i32.const 64))) (local.get $count))))
    (local.get $found))

  ;; A swizzle gives 0 for an index of 16 or more, so only one table gives a row.
  (func $members (param $bytes v128) (param $low v128) (param $high v128) (result v128)
    (local $row v128) (local $bit v128)
    (local.set $row (v128.and (local.get $bytes) (i8x16.splat (i32.const 0x8f))))
    (local.set $bit (i8x16.swizzle (v128.const i8x16 1 2 4 8 16 32 64 128 1 2 4 8 16 32 64 128)
      (i8x16.shr_u (local.get $bytes) (i32.const 4))))
    (i8x16.eq (local.get $bit) (v128.and (local.get $bit) (v128.or
      (i8x16.swizzle (local.get $low) (local.get $row))
      (i8x16.swizzle (local.get $high) (v128.xor (local.get $row) (i8x16.splat (i32.const 0x80))))))))

  ;; Scans with the filter Teddy, which ../_needles/teddy.ts describes, to the end of the
  ;; window. After the three offsets come its six tables, each as four words.
  (func (export "scanTeddy") (param $at i32) (param $count i32)
    (param $offset0 i32) (param $offset1 i32) (param $offset2 i32)
    (param i32 i32 i32 i32 i32 i32 i32 i32 i32 i32 i32 i32 i32 i32 i32 i32 i32 i32 i32 i32 i32 i32 i32 i32) (result i32)
    (local $position i32) (local $found i32) (local $passed i64) (local $bytes v128) (local $nibble v128) (local $zero v128)
    (local $low0 v128) (local $high0 v128) (local $low1 v128) (local $high1 v128) (local $low2 v128) (local $high2 v128)
    (local.set $low0 (call $vector (local.get 5) (local.get 6) (local.get 7) (local.get 8)))
    (local.set $high0 (call $vector (local.get 9) (local.get 10) (local.get 11) (local.get 12)))
    (local.set $low1 (call $vector (local.get 13) (local.get 14) (local.get 15) (local.get 16)))
    (local.set $high1 (call $vector (local.get 17) (local.get 18) (local.get 19) (local.get 20)))
    (local.set $low2 (call $vector (local.get 21) (local.get 22) (local.get 23) (local.get 24)))
    (local.set $high2 (call $vector (local.get 25) (local.get 26) (local.get 27) (local.get 28)))
    (local.set $nibble (i8x16.splat (i32.const 15)))
    (loop $blocks
      ;; Each of a block's four vectors shifts its 16 bits in at the top of the mask.
      (loop $vectors
        (local.set $passed (i64.or (i64.shr_u (local.get $passed) (i64.const 16))
          (i64.shl (i64.extend_i32_u (i8x16.bitmask (i8x16.ne (local.get $zero) (v128.and (v128.and (v128.and
            (i8x16.swizzle (local.get $low0) (v128.and (local.get $nibble)
              (local.tee $bytes (v128.load (i32.add (local.get $at) (local.get $offset0))))))
            (i8x16.swizzle (local.get $high0) (v128.and (local.get $nibble) (i16x8.shr_u (local.get $bytes) (i32.const 4))))) (v128.and
            (i8x16.swizzle (local.get $low1) (v128.and (local.get $nibble)
              (local.tee $bytes (v128.load (i32.add (local.get $at) (local.get $offset1))))))
            (i8x16.swizzle (local.get $high1) (v128.and (local.get $nibble) (i16x8.shr_u (local.get $bytes) (i32.const 4)))))) (v128.and
            (i8x16.swizzle (local.get $low2) (v128.and (local.get $nibble)
              (local.tee $bytes (v128.load (i32.add (local.get $at) (local.get $offset2))))))
            (i8x16.swizzle (local.get $high2) (v128.and (local.get $nibble) (i16x8.shr_u (local.get $bytes) (i32.const 4)))))))))
            (i64.const 48))))
        (local.set $at (i32.add (local.get $at) (i32.const 16)))
        (br_if $vectors (i32.and (local.tee $position (i32.add (local.get $position) (i32.const 16))) (i32.const 63))))
      (if (i64.ne (local.get $passed) (i64.const 0)) (then
        (local.set $found (call_indirect (type $record)
          (local.get $passed) (i32.sub (local.get $position) (i32.const 64)) (local.get $found) (i32.const 0)))))
      (br_if $blocks (i32.lt_u (local.get $position) (local.get $count))))
    (local.get $found))

  ;; Scans for a needle's first $length bytes, at most 16, given in $word0 to $word3.
  ;; They are compared only where four probes pass: probe k passes if the byte
  ;; $offsetK further on is byte k of $values. $fold is 0x20 to ignore case, or 0.
  ;; Each match starts at least $spacing after the one before.
  (func (export "scanNeedle") (param $at i32) (param $count i32) (param $first i32) (param $spacing i32)
    (param $offset0 i32) (param $offset1 i32) (param $offset2 i32) (param $offset3 i32)
    (param $values i32) (param $fold i32) (param $length i32)
    (param $word0 i32) (param $word1 i32) (param $word2 i32) (param $word3 i32) (result i32)
    (local $position i32) (local $found i32) (local $stops i32) (local $busy i32)
    (local $allowed i32) (local $candidate i32)
    (local $a i32) (local $b i32) (local $c i32) (local $d i32) (local $candidates i64) (local $matches i64)
    (local $value0 v128) (local $value1 v128) (local $value2 v128) (local $value3 v128)
    (local $significant v128) (local $needle v128) (local $compared v128) (local $zero v128)
    (local $misfit0 v128) (local $misfit1 v128) (local $misfit2 v128) (local $misfit3 v128)
    (local.set $value0 (i8x16.splat (local.get $values)))
    (local.set $value1 (i8x16.splat (i32.shr_u (local.get $values) (i32.const 8))))
    (local.set $value2 (i8x16.splat (i32.shr_u (local.get $values) (i32.const 16))))
    (local.set $value3 (i8x16.splat (i32.shr_u (local.get $values) (i32.const 24))))
    (local.set $needle (call $vector (local.get $word0) (local.get $word1) (local.get $word2) (local.get $word3)))
    ;; Probes ignore the fold bit in every byte, and the comparison in letters only.
    (local.set $significant (v128.not (i8x16.splat (local.get $fold))))
    (local.set $compared (v128.and
      (i8x16.lt_u (v128.const i8x16 0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15) (i8x16.splat (local.get $length)))
      (v128.or (local.get $significant) (i8x16.ge_u
        (i8x16.sub (v128.and (local.get $needle) (local.get $significant)) (i8x16.splat (i32.const 0x41)))
        (i8x16.splat (i32.const 26))))))
    (local.set $busy (local.get $fold))
    (loop $blocks
      (local.set $a (i32.add (i32.add (local.get $at) (local.get $position)) (local.get $offset0)))
      (local.set $b (i32.add (i32.add (local.get $at) (local.get $position)) (local.get $offset1)))
      ;; Two probes rule out most blocks at half the cost, where case counts. Once they
      ;; pass in over one block in eight, mispredictions cost more, and $busy is set.
      (block $stop
        (br_if $stop (local.get $busy))
        (local.set $busy (i32.gt_u (local.tee $stops (i32.add (local.get $stops) (i32.const 1)))
          (i32.add (i32.const 8) (i32.shr_u (local.get $position) (i32.const 9)))))
        (loop $two
          (br_if $stop (v128.any_true (v128.or (v128.or
            (v128.and (i8x16.eq (v128.load (local.get $a)) (local.get $value0))
                      (i8x16.eq (v128.load (local.get $b)) (local.get $value1)))
            (v128.and (i8x16.eq (v128.load offset=16 (local.get $a)) (local.get $value0))
                      (i8x16.eq (v128.load offset=16 (local.get $b)) (local.get $value1)))) (v128.or
            (v128.and (i8x16.eq (v128.load offset=32 (local.get $a)) (local.get $value0))
                      (i8x16.eq (v128.load offset=32 (local.get $b)) (local.get $value1)))
            (v128.and (i8x16.eq (v128.load offset=48 (local.get $a)) (local.get $value0))
                      (i8x16.eq (v128.load offset=48 (local.get $b)) (local.get $value1)))))))
          (local.set $a (i32.add (local.get $a) (i32.const 64)))
          (local.set $b (i32.add (local.get $b) (i32.const 64)))
          (br_if $two (i32.lt_u (local.tee $position (i32.add (local.get $position) (i32.const 64))) (local.get $count))))
        (return (local.get $found)))
      (local.set $c (i32.add (i32.add (local.get $at) (local.get $position)) (local.get $offset2)))
      (local.set $d (i32.add (i32.add (local.get $at) (local.get $position)) (local.get $offset3)))
      ;; A misfit is 0 in the bytes of the positions that pass all four probes.
      (loop $four
        (local.set $misfit0 (v128.and (local.get $significant) (v128.or
          (v128.or (v128.xor (v128.load (local.get $a)) (local.get $value0))
                   (v128.xor (v128.load (local.get $b)) (local.get $value1)))
          (v128.or (v128.xor (v128.load (local.get $c)) (local.get $value2))
                   (v128.xor (v128.load (local.get $d)) (local.get $value3))))))
        (local.set $misfit1 (v128.and (local.get $significant) (v128.or
          (v128.or (v128.xor (v128.load offset=16 (local.get $a)) (local.get $value0))
                   (v128.xor (v128.load offset=16 (local.get $b)) (local.get $value1)))
          (v128.or (v128.xor (v128.load offset=16 (local.get $c)) (local.get $value2))
                   (v128.xor (v128.load offset=16 (local.get $d)) (local.get $value3))))))
        (local.set $misfit2 (v128.and (local.get $significant) (v128.or
          (v128.or (v128.xor (v128.load offset=32 (local.get $a)) (local.get $value0))
                   (v128.xor (v128.load offset=32 (local.get $b)) (local.get $value1)))
          (v128.or (v128.xor (v128.load offset=32 (local.get $c)) (local.get $value2))
                   (v128.xor (v128.load offset=32 (local.get $d)) (local.get $value3))))))
        (local.set $misfit3 (v128.and (local.get $significant) (v128.or
          (v128.or (v128.xor (v128.load offset=48 (local.get $a)) (local.get $value0))
                   (v128.xor (v128.load offset=48 (local.get $b)) (local.get $value1)))
          (v128.or (v128.xor (v128.load offset=48 (local.get $c)) (local.get $value2))
                   (v128.xor (v128.load offset=48 (local.get $d)) (local.get $value3))))))
        (if (i8x16.all_true (i8x16.min_u (i8x16.min_u (local.get $misfit0) (local.get $misfit1))
                                         (i8x16.min_u (local.get $misfit2) (local.get $misfit3))))
          (then
            (local.set $a (i32.add (local.get $a) (i32.const 64)))
            (local.set $b (i32.add (local.get $b) (i32.const 64)))
            (local.set $c (i32.add (local.get $c) (i32.const 64)))
            (local.set $d (i32.add (local.get $d) (i32.const 64)))
            (local.set $position (i32.add (local.get $position) (i32.const 64)))
            (if (i32.ge_u (local.get $position) (local.get $count)) (then (return (local.get $found))))
            (br_if $four (local.get $busy))
            (br $blocks))))
      (local.set $candidates (call $mask
        (i8x16.eq (local.get $misfit0) (local.get $zero)) (i8x16.eq (local.get $misfit1) (local.get $zero))
        (i8x16.eq (local.get $misfit2) (local.get $zero)) (i8x16.eq (local.get $misfit3) (local.get $zero))))
      (local.set $matches (i64.const 0))
      (loop $each
        (local.set $candidate (i32.add (local.get $position) (i32.wrap_i64 (i64.ctz (local.get $candidates)))))
        (block $rejected
          (br_if $rejected (i32.lt_u (local.get $candidate) (local.get $allowed)))
          (br_if $rejected (v128.any_true (v128.and (local.get $compared)
            (v128.xor (local.get $needle) (v128.load (i32.add (local.get $at) (local.get $candidate)))))))
          ;; A shift takes its count modulo 64.
          (local.set $matches (i64.or (local.get $matches)
            (i64.shl (i64.const 1) (i64.extend_i32_u (local.get $candidate)))))
          (local.set $allowed (i32.add (local.get $candidate) (local.get $spacing))))
        (br_if $each (i64.ne (i64.const 0) (local.tee $candidates
          (i64.and (local.get $candidates) (i64.sub (local.get $candidates) (i64.const 1)))))))
      (if (i64.ne (local.get $matches) (i64.const 0)) (then
        (local.set $found (call_indirect (type $record)
          (local.get $matches) (local.get $position) (local.get $found) (i32.const 0)))
        (if (local.get $first) (then (return (local.get $found))))))
      (br_if $blocks (i32.lt_u (local.tee $position (i32.add (local.get $position) (i32.const 64))) (local.get $count))))
    (local.get $found))

  ;; Counts the bytes equal to $byte in $blocks blocks from $at. A match is -1 in its
  ;; lane, and a 16-bit lane gains at most 8 a block, so $blocks must be below 4,096.
  (func (export "count") (param $at i32) (param $blocks i32) (param $byte i32) (result i32)
    (local $wanted v128) (local $sums v128)
    (local.set $wanted (i8x16.splat (local.get $byte)))
    (loop $block
      (local.set $sums (i16x8.sub (local.get $sums) (i16x8.extadd_pairwise_i8x16_s (i8x16.add
        (i8x16.add (i8x16.eq (v128.load (local.get $at)) (local.get $wanted))
                   (i8x16.eq (v128.load offset=16 (local.get $at)) (local.get $wanted)))
        (i8x16.add (i8x16.eq (v128.load offset=32 (local.get $at)) (local.get $wanted))
                   (i8x16.eq (v128.load offset=48 (local.get $at)) (local.get $wanted)))))))
      (local.set $at (i32.add (local.get $at) (i32.const 64)))
      (br_if $block (local.tee $blocks (i32.sub (local.get $blocks) (i32.const 1)))))
    (local.set $sums (i32x4.extadd_pairwise_i16x8_u (local.get $sums)))
    (i32.add
      (i32.add (i32x4.extract_lane 0 (local.get $sums)) (i32x4.extract_lane 1 (local.get $sums)))
      (i32.add (i32x4.extract_lane 2 (local.get $sums)) (i32x4.extract_lane 3 (local.get $sums))))))
