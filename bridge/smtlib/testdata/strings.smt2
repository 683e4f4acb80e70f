(declare-const x String)
(declare-const y String)
(declare-const word RegLan)
(assert (= word (re.+ (re.range "a" "b"))))
(assert (str.in_re x word))
(assert (= (str.++ x "=" y) "ab=é"))
(check-sat) ;> sat
(get-value (x y)) ;> ((x "ab") (y "\u{e9}"))
(assert (= (str.len x) (str.len y)))
(check-sat) ;> unsat
(reset)
(set-option :parse-transducers true)
(define-fun-rec upper ((x String) (y String)) Bool
  (or (and (= x "") (= y ""))
      (and (not (= x "")) (not (= y ""))
           (= (char.code (str.head y)) (- (str.head_code x) 32))
           (upper (str.tail x) (str.tail y)))))
(assert (str.in_re "b" (re.charrange (char.from-int 97) (char.from-int 99))))
(assert (upper "abc" "ABC"))
(check-sat) ;> sat
(assert (upper "abc" "ABc"))
(check-sat) ;> unsat
