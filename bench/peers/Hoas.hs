{-# LANGUAGE BangPatterns, LambdaCase #-}

-- | The stronger peer of @nbe-fast@: normalization by higher-order abstract syntax. The terms of
-- @bench/terms@ are written here as Haskell functions, so GHC compiles them and nothing is read or
-- interpreted. It counts the nodes of the normal form as they are read back, as lamfuzz does.
--
-- > Hoas NAME
module Main (main) where

import System.Environment (getArgs)
import System.Exit (die)

data Value = Variable | Neutral !Value Value | Lam (Value -> Value)

infixl 8 %

(%) :: Value -> Value -> Value
Lam f % a = f a
neutral % a = Neutral neutral a

count :: Int -> Value -> Int
count !n = \case
  Variable -> n + 1
  Neutral fun arg -> count (count (n + 1) fun) arg
  Lam f -> count (n + 1) (f Variable)

two, five, mul, suc, ten, hundred, million, twenty, leaf, node, full :: Value
two = Lam $ \s -> Lam $ \z -> s % (s % z)
five = Lam $ \s -> Lam $ \z -> s % (s % (s % (s % (s % z))))
mul = Lam $ \a -> Lam $ \b -> Lam $ \s -> Lam $ \z -> a % (b % s) % z
suc = Lam $ \a -> Lam $ \s -> Lam $ \z -> s % (a % s % z)
ten = mul % two % five
hundred = mul % ten % ten
million = mul % (mul % hundred % hundred) % hundred
twenty = mul % two % ten
leaf = Lam $ \l -> Lam $ const l
node = Lam $ \left -> Lam $ \right -> Lam $ \l -> Lam $ \n -> n % (left % l % n) % (right % l % n)
full = Lam $ \depth -> depth % Lam (\tree -> node % tree % tree) % leaf

main :: IO ()
main =
  getArgs >>= \case
    ["numeral-5m"] -> run (mul % million % five)
    ["numeral-10m"] -> run (mul % million % ten)
    ["tree-20"] -> run (full % twenty)
    ["tree-21"] -> run (full % (suc % twenty))
    ["tree-22"] -> run (full % (suc % (suc % twenty)))
    _ -> die "usage: Hoas numeral-5m|numeral-10m|tree-20|tree-21|tree-22"
  where
    run = print . count 0
