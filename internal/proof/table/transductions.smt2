; Replacements and changes of case, letter by letter.

(define starts-in ((s String) (p RegLan)) (str.in_re s (re.++ p re.all)))
(define not-nullable ((p RegLan)) (re.inter p (re.++ re.allchar re.all)))

(rule replace-by-pattern ((s String) (t String) (r String))
  (= (str.replace s t r) (str.replace_re s (str.to_re t) r)))
(rule replace-all-by-pattern ((s String) (t String) (r String))
  (= (str.replace_all s t r) (str.replace_re_all s (str.to_re t) r)))

(rule pattern-matched ((s String) (p RegLan) (r String))
  (=> (str.in_re "" p) (= (str.replace_re s p r) (str.++ r s))))
(rule pattern-missed ((p RegLan) (r String))
  (=> (not (str.in_re "" p)) (= (str.replace_re "" p r) "")))
(rule pattern-skips ((c String) (u String) (p RegLan) (r String))
  (=> (and (is-one-letter c) (not (starts-in (str.++ c u) p)))
      (= (str.replace_re (str.++ c u) p r) (str.++ c (str.replace_re u p r)))))
(rule pattern-advances ((c String) (u String) (p RegLan) (q RegLan) (r String))
  (=> (and (is-one-letter c) (starts-in (str.++ c u) p) (not (str.in_re "" p)) (follows c p q))
      (= (str.replace_re (str.++ c u) p r) (str.replace_re u q r))))

(rule patterns-end ((p RegLan) (r String))
  (= (str.replace_re_all "" p r) ""))
(rule patterns-skip ((c String) (u String) (p RegLan) (r String))
  (=> (and (is-one-letter c) (not (starts-in (str.++ c u) (not-nullable p))))
      (= (str.replace_re_all (str.++ c u) p r) (str.++ c (str.replace_re_all u p r)))))
(rule patterns-advance ((c String) (u String) (p RegLan) (q RegLan) (r String))
  (=> (and (is-one-letter c) (starts-in (str.++ c u) (not-nullable p)) (follows c p q))
      (= (str.replace_re_all (str.++ c u) p r) (str.++ r (str.replace_re_all (str.replace_re u q "") p r)))))

; The letters from lo to hi move by the shift, and all others stay.
(define shifts ((n Int) (lo Int) (hi Int) (shift Int) (whole String) (rest String))
  (ite (and (<= lo n) (<= n hi))
       (and (= whole (str.++ (str.from_code (+ n shift)) rest)) (is-one-letter (str.from_code (+ n shift))))
       (= whole (str.++ (str.from_code n) rest))))

(rule lower-first-letter ((n Int) (u String))
  (shifts n 65 90 32 (str.to_lower (str.++ (str.from_code n) u)) (str.to_lower u)))
(rule upper-first-letter ((n Int) (u String))
  (shifts n 97 122 (- 32) (str.to_upper (str.++ (str.from_code n) u)) (str.to_upper u)))
