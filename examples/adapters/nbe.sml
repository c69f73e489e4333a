(* A normalizer for the untyped lambda calculus, by evaluation.

     lamfuzz test --sem normal-order --open --syntax blc -- poly --script nbe.sml *)

datatype term = Index of int | Lam of term | App of term * term

(* 00 is a lambda, 01 an application, and n + 1 ones and a zero the index n. *)
fun parse (#"0" :: #"0" :: bits) = let val (body, rest) = parse bits in (Lam body, rest) end
  | parse (#"0" :: #"1" :: bits) =
      let val (f, bits) = parse bits
          val (a, rest) = parse bits
      in (App (f, a), rest) end
  | parse bits =
      let fun count (n, #"1" :: rest) = count (n + 1, rest)
            | count (n, rest) = (Index n, tl rest)
      in count (~1, bits) end

fun show (Index n) = CharVector.tabulate (n + 1, fn _ => #"1") ^ "0"
  | show (Lam body) = "00" ^ show body
  | show (App (f, a)) = "01" ^ show f ^ show a

(* Arguments are suspended, since one without a normal form may go unused. Variables that have no
   value are de Bruijn levels, and the free ones are those below 0. *)
datatype value = Fun of (unit -> value) -> value | Level of int | Neutral of value * (unit -> value)

fun eval (Index n) env = env n ()
  | eval (Lam body) env = Fun (fn arg => eval body (fn 0 => arg | n => env (n - 1)))
  | eval (App (f, a)) env =
      case eval f env of
        Fun apply => apply (fn () => eval a env)
      | neutral => Neutral (neutral, fn () => eval a env)

fun reify depth (Fun apply) = Lam (reify (depth + 1) (apply (fn () => Level depth)))
  | reify depth (Level level) = Index (depth - level - 1)
  | reify depth (Neutral (f, arg)) = App (reify depth f, reify depth (arg ()))

fun normalize term = reify 0 (eval term (fn n => fn () => Level (~1 - n)))

(* print flushes. *)
fun serve () =
  case TextIO.inputLine TextIO.stdIn of
    NONE => ()
  | SOME line => (print (show (normalize (#1 (parse (explode line)))) ^ "\n"); serve ())

val () = serve ()
