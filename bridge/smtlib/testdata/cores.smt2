(declare-const n Int)
(declare-const p Bool)
(declare-const q Bool)
(assert (! (> n 0) :named positive))
(assert (! (< n 100) :named small))
(assert (=> p (< n 0)))
(check-sat-assuming (q p)) ;> unsat
(get-unsat-assumptions) ;> (p)
(get-unsat-core) ;> (positive)
(assert (! (not q) :named |not q|))
(assert (! (or q (= n 0)) :named either))
(check-sat) ;> unsat
(get-unsat-core) ;> (positive |not q| either)
(get-unsat-assumptions) ;> ()
