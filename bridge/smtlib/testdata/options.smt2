(get-option :print-success) ;> false
(set-logic QF_LIA)
(set-option :print-success true) ;> success
(set-info :source |two
lines|) ;> success
(set-info :notes (a (b "c") 1.5)) ;> success
(set-option :smt.qi.cost "(+ weight generation)") ;> success
(set-option :produce-unsat-cores true) ;> success
(set-option :colour true) ;> unsupported
(get-option :colour) ;> unsupported
(get-option :smt.qi.cost) ;> "(+ weight generation)"
(get-option :produce-models) ;> true
(set-option :timeout 60000) ;> success
(get-option :timeout) ;> 60000
(get-option :diagnostic-output-channel) ;> "stderr"
(get-info :name) ;> (:name "weft")
(get-info :error-behavior) ;> (:error-behavior continued-execution)
(get-info :colour) ;> unsupported
(echo "a ""b"" \u{41}") ;> "a ""b"" \u{41}"
(declare-const s String) ;> success
(check-sat) ;> sat
(get-qe true) ;> unsupported
(declare-const a (Set Int)) ;> unsupported
(assert (= a a)) ;> unsupported
(check-sat) ;> unknown
(reset) ;> success
(check-sat) ;> sat
(set-option :print-success true) ;> success
(exit) ;> success
