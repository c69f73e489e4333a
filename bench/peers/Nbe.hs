{-# LANGUAGE BangPatterns, LambdaCase, UnboxedTuples #-}

-- | The peer of @nbe-fast@: normalization by evaluation with environments and closures, lazy by
-- way of GHC's own thunks. It reads one term from a @.lam@ file and prints the number of nodes in
-- its normal form, which it counts as they are read back, as lamfuzz does.
--
-- > Nbe FILE
module Main (main) where

import Data.Char (isAlphaNum, isSpace)
import Data.List (elemIndex)
import System.Environment (getArgs)
import System.Exit (die)

-- | Variables are de Bruijn indices.
data Term = Var !Int | Lam !Term | App !Term !Term | Let !Term !Term

-- | Variables are de Bruijn levels.
data Value = Rigid !Int | Neutral !Value Value | Closure !Env !Term

data Env = Empty | Bind Value !Env

-- | The unboxed tuple returns a thunk as it is: neither forced nor wrapped in another.
find :: Env -> Int -> (# Value #)
find (Bind value _) 0 = (# value #)
find (Bind _ env) i = find env (i - 1)
find Empty _ = error "unbound index"

delay :: Env -> Term -> (# Value #)
delay env = \case
  Var i -> find env i
  Lam body -> let !closure = Closure env body in (# closure #)
  term -> (# eval env term #)
{-# INLINE delay #-}

eval :: Env -> Term -> Value
eval !env = \case
  Var i -> case find env i of (# value #) -> value
  Lam body -> Closure env body
  Let bound body -> case delay env bound of (# value #) -> eval (Bind value env) body
  App fun arg -> case eval env fun of
    Closure env' body -> case delay env arg of (# value #) -> eval (Bind value env') body
    neutral -> case delay env arg of (# value #) -> Neutral neutral value

open :: Int -> Env -> Term -> Value
open !level env = eval (Bind (Rigid level) env)

count :: Int -> Int -> Value -> Int
count !level !n = \case
  Rigid _ -> n + 1
  Neutral fun arg -> count level (count level (n + 1) fun) arg
  Closure env body -> count (level + 1) (n + 1) (open level env body)

tokens :: String -> [String]
tokens = \case
  "" -> []
  '-' : '-' : rest -> tokens (dropWhile (/= '\n') rest)
  text@(c : rest)
    | isSpace c -> tokens rest
    | inName c -> let (name, after) = span inName text in name : tokens after
    | otherwise -> [c] : tokens rest
  where
    inName c = isAlphaNum c || c `elem` "_'"

-- | Takes the names in scope, innermost first.
type Parser = [String] -> [String] -> (Term, [String])

parseTerm, parseBinders, parseBindings, parseAtom :: Parser
parseTerm scope = \case
  "\\" : rest -> parseBinders scope rest
  "let" : rest -> parseBindings scope rest
  input -> applications (parseAtom scope input)
  where
    applications (fun, input) = case input of
      token : _
        | token `elem` ["\\", "let"] -> let (arg, rest) = parseTerm scope input in (App fun arg, rest)
        | token `notElem` [")", ";", "in"] ->
            let (arg, rest) = parseAtom scope input in applications (App fun arg, rest)
      _ -> (fun, input)
parseBinders scope = \case
  "." : rest -> parseTerm scope rest
  "\\" : rest -> parseBinders scope rest
  name : rest -> let (body, after) = parseBinders (name : scope) rest in (Lam body, after)
  [] -> error "expected a binder"
parseBindings scope = \case
  name : "=" : rest
    | (bound, separator : next) <- parseTerm scope rest ->
        let continue = if separator == ";" then parseBindings else parseTerm
            (body, after) = continue (name : scope) next
         in (Let bound body, after)
  _ -> error "expected a binding"
parseAtom scope = \case
  "(" : rest | (term, ")" : after) <- parseTerm scope rest -> (term, after)
  name : rest | Just i <- elemIndex name scope -> (Var i, rest)
  _ -> error "expected a bound variable or a parenthesis"

main :: IO ()
main =
  getArgs >>= \case
    [path] -> readFile path >>= print . count 0 0 . eval Empty . fst . parseTerm [] . tokens
    _ -> die "usage: Nbe FILE"
