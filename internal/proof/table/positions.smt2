; The way of one element through words that lie over each other.

(rule element-of-part ((a Word) (x Word) (b Word) (i Int) (j Int))
  (=> (and (= j (+ (str.len a) i)) (has-position x i)) (= (element (str.++ a x b) j) (element x i))))
(rule element-of-window ((s Word) (start Int) (n Int) (i Int))
  (=> (has-position (str.substr s start n) i)
      (and (has-position s (+ start i)) (= (element (str.substr s start n) i) (element s (+ start i))))))
(rule element-of-equal ((x Word) (y Word) (i Int))
  (=> (= x y) (and (= (str.len x) (str.len y)) (= (element x i) (element y i)))))
(rule element-at-same ((s Word) (i Int) (j Int))
  (=> (and (<= i j) (<= j i)) (= (element s i) (element s j))))
(rule element-of-unit ((e A))
  (= (seq.nth (seq.unit e) 0) e))
(rule element-of-letter ((s String))
  (=> (<= 0 (str.to_code s)) (and (= (str.len s) 1) (= (element s 0) (str.to_code s)))))
(rule element-is-code ((s String) (i Int))
  (=> (has-position s i) (<= 0 (element s i))))
(rule letter-occurs ((s String) (i Int) (r RegLan))
  (=> (str.in_re (str.substr s i 1) r) (holds-match s r)))

; A pattern of letters and gaps is matched from the left. The first i letters match r.

(define matched ((s String) (i Int) (r RegLan)) (and (<= 0 i) (<= i (str.len s)) (str.in_re (str.substr s 0 i) r)))
(define any-letters ((least Int) (most Int)) ((_ re.loop least most) re.allchar))

(rule match-nothing ((s String))
  (matched s 0 (str.to_re "")))
(rule match-letter ((s String) (i Int) (r RegLan) (class RegLan))
  (=> (and (matched s i r) (< i (str.len s)) (str.in_re (str.substr s i 1) class)) (matched s (+ i 1) (re.++ r class))))
(rule match-gap ((s String) (i Int) (r RegLan) (j Int) (least Int) (most Int))
  (=> (and (matched s i r) (<= j (str.len s)) (<= (+ i least) j) (<= j (+ i most)))
      (matched s j (re.++ r (any-letters least most)))))
(rule match-open-gap ((s String) (i Int) (r RegLan) (j Int) (least Int))
  (=> (and (matched s i r) (<= j (str.len s)) (<= (+ i least) j))
      (matched s j (re.++ r (any-letters least least) re.all))))
(rule match-periodic-gap ((s String) (i Int) (r RegLan) (j Int) (least Int) (period Int))
  (=> (and (matched s i r) (<= j (str.len s)) (<= (+ i least) j) (divides period (- j (+ i least))))
      (matched s j (re.++ r (any-letters least least) (re.* (any-letters period period))))))
(rule match-all ((s String) (i Int) (r RegLan))
  (=> (and (matched s i r) (<= (str.len s) i)) (str.in_re s r)))

; An automaton reads a word, letter by letter.

(rule read-letter ((s String) (i Int) (class RegLan) (r RegLan))
  (=> (and (has-position s i) (str.in_re (str.substr s i 1) class))
      (or (str.in_re (suffix-from s (+ i 1)) r) (str.in_re (suffix-from s i) (re.++ class (re.comp r))))))
