; Lamport's bakery gives mutual exclusion to any number of threads.
; A thread scans all others in one step; drawing a ticket and showing it are two.
; Answers: unsat three times.
(define-sort List () (Seq Int))
(define-fun done ((s List)) Bool (= (seq.len s) 0))
(define-fun more ((s List)) Bool (> (seq.len s) 0))
(define-fun head ((s List)) Int (seq.nth s 0))
(define-fun tail ((s List)) List (seq.extract s 1 (- (seq.len s) 1)))

; A thread is one integer: four times its ticket, plus its phase.
(define-fun ticket ((t Int)) Int (div t 4))
(define-fun idle ((t Int)) Bool (= (mod t 4) 0))
(define-fun choosing ((t Int)) Bool (= (mod t 4) 1))
(define-fun waiting ((t Int)) Bool (= (mod t 4) 2))
(define-fun critical ((t Int)) Bool (= (mod t 4) 3))

(define-fun moves ((old Int) (new Int)) Bool
  (or (and (idle old) (choosing new) (> (ticket new) 0))
      (and (or (choosing old) (waiting old)) (= new (+ old 1)))
      (and (critical old) (= new 0))))

; Of two equal tickets, the one on the left goes first.
(define-fun behind ((t Int) (number Int) (left Bool)) Bool
  (or (idle t) (> (ticket t) number) (and (= (ticket t) number) (not left))))

; What a move needs of each other thread.
(define-fun allows ((other Int) (old Int) (new Int) (left Bool)) Bool
  (and (=> (idle old) (or (idle other) (choosing other) (< (ticket other) (ticket new))))
       (=> (waiting old) (and (not (choosing other)) (behind other (ticket old) left)))))

; One thread goes from old to new.
(define-funs-rec ((step ((s List) (t List) (old Int) (new Int)) Bool)
                  (stepped ((s List) (t List) (old Int) (new Int)) Bool))
  ((and (more s) (more t)
        (or (and (= (head t) (head s)) (allows (head s) old new true) (step (tail s) (tail t) old new))
            (and (= (head s) old) (= (head t) new) (moves old new) (stepped (tail s) (tail t) old new))))
   (or (and (done s) (done t))
       (and (more s) (more t) (= (head t) (head s)) (allows (head s) old new false)
            (stepped (tail s) (tail t) old new)))))

; The invariant: one thread is critical with the ticket c, or none is and c is 0. The others are behind it.
(define-funs-rec ((safe ((s List) (c Int)) Bool) (safe-rest ((s List) (c Int)) Bool))
  ((or (and (done s) (= c 0))
       (and (more s) (not (critical (head s))) (behind (head s) c true) (safe (tail s) c))
       (and (more s) (critical (head s)) (= (ticket (head s)) c) (> c 0) (safe-rest (tail s) c)))
   (or (done s)
       (and (more s) (not (critical (head s))) (behind (head s) c false) (safe-rest (tail s) c)))))

(define-fun-rec all-idle ((s List)) Bool (or (done s) (and (more s) (idle (head s)) (all-idle (tail s)))))

(declare-const before List)
(declare-const after List)
(declare-const c Int)

; It holds at the start.
(check-sat-assuming ((all-idle before) (not (safe before 0))))

; It keeps two threads from being critical.
(declare-const i Int)
(declare-const j Int)
(assert (safe before c))
(push)
(assert (< -1 i j (seq.len before)))
(assert (and (critical (seq.nth before i)) (critical (seq.nth before j))))
(check-sat)
(pop)

; Every step keeps it.
(declare-const old Int)
(declare-const new Int)
(assert (step before after old new))
(assert (not (safe after (ite (critical new) (ticket new) (ite (critical old) 0 c)))))
(check-sat)
