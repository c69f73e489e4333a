{-# LANGUAGE BangPatterns #-}
-- Corollary 8.9 with QuickCheck: the peer of typed/a2int in scripts/bench.
--
--   Corollary rate eager|lazy CASES SEED     prints: seconds, decided cases, mean size, and
--                                            the shares that take over 30, 125 and 4,000 steps
--   Corollary kill eager|lazy BUG SEED...    prints, a seed a line: seconds witness-size
--
-- The generator follows lamfuzz's in size, in its use of variables and in its share of loops and
-- of divergent terms. There is no divergence prover: two sides that both run out of fuel agree,
-- and leave the case undecided.
module Main (main) where

import Control.Monad (forM_)
import Data.IORef
import Data.Maybe (isJust)
import System.CPUTime (getCPUTime)
import System.Environment (getArgs)
import Test.QuickCheck hiding (Fun, Result)
import Test.QuickCheck.Gen (unGen)
import Test.QuickCheck.Random (mkQCGen)

data Type = Int | !Type :* !Type | !Type :> !Type deriving (Eq, Show)

infixr 5 :>

type Name = Int

data Op = Add | Sub | Mul deriving (Eq, Show)

data Term
  = Num !Integer
  | Var !Name
  | Arith !Op !Term !Term
  | If !Term !Term !Term
  | Pair !Term !Term
  | Fst !Term
  | Snd !Term
  | App !Term !Term
  | Lam !Name !Type !Term
  | Rec !Name !Type !Term
  | Let !Name !Term !Term
  deriving (Show)

data Order = Eager | Lazy deriving (Eq)

-- The mutants of fuzz/mutants/typed.mutants that the benchmark uses.
data Bug
  = None | IgnoresShadowing | SkipsLetBound | BranchesSwapped | LazyArgument | LazyLet
  | OperandsSwapped | StrictArgument | StrictLet | ZeroShortCircuits | CutShort
  deriving (Eq, Read)

children :: Term -> [Term]
children term = case term of
  Arith _ a b -> [a, b]
  If a b c -> [a, b, c]
  Pair a b -> [a, b]
  Fst a -> [a]
  Snd a -> [a]
  App a b -> [a, b]
  Lam _ _ a -> [a]
  Rec _ _ a -> [a]
  Let _ a b -> [a, b]
  _ -> []

size :: Term -> Int
size term = 1 + sum (map size (children term))

arith :: Op -> Integer -> Integer -> Integer
arith Add = (+)
arith Sub = (-)
arith Mul = (*)

-- Evaluation with fuel ---------------------------------------------------------------------------

data Result a = Done !Int !a | OutOfFuel | Stuck

andThen :: Result a -> (Int -> a -> Result b) -> Result b
andThen (Done fuel a) next = next fuel a
andThen OutOfFuel _ = OutOfFuel
andThen Stuck _ = Stuck
{-# INLINE andThen #-}

-- Of a closed term, so nothing is captured.
subst :: Bug -> Name -> Term -> Term -> Term
subst bug x value = go
  where
    under y body = if y == x then body else go body
    go term = case term of
      Num _ -> term
      Var y -> if y == x then value else term
      Arith op a b -> Arith op (go a) (go b)
      If a b c -> If (go a) (go b) (go c)
      Pair a b -> Pair (go a) (go b)
      Fst a -> Fst (go a)
      Snd a -> Snd (go a)
      App a b -> App (go a) (go b)
      Lam y t body -> Lam y t (under y body)
      Rec y t body -> Rec y t (under y body)
      Let y a body ->
        Let y (if bug == SkipsLetBound then a else go a)
              (if bug == IgnoresShadowing then go body else under y body)

operational :: Order -> Bug -> Int -> Term -> Result Term
operational order bug = go
  where
    !eager = order == Eager
    !strictArgument = eager && bug /= LazyArgument || bug == StrictArgument
    !strictLet = eager && bug /= LazyLet || bug == StrictLet
    bind strict fuel x a body
      | strict = go fuel a `andThen` \f c -> go f (subst bug x c body)
      | otherwise = go fuel (subst bug x a body)
    number fuel a next = go fuel a `andThen` \f c -> case c of Num n -> next f n; _ -> Stuck
    part fuel a pick = go fuel a `andThen` \f c -> case c of
      Pair l r -> if eager then Done f (pick l r) else go f (pick l r)
      _ -> Stuck
    go :: Int -> Term -> Result Term
    go 0 _ = OutOfFuel
    go before term = let !fuel = before - 1 in case term of
      Var _ -> Stuck
      Arith op a b -> number fuel a $ \f m ->
        if bug == ZeroShortCircuits && op == Mul && m == 0 then Done f (Num 0) else
        number f b $ \g n -> if tooLong m || tooLong n then OutOfFuel else
          Done g (Num (if bug == OperandsSwapped then arith op n m else arith op m n))
      If a b c -> number fuel a $ \f n -> go f (if (n == 0) /= (bug == BranchesSwapped) then b else c)
      Pair a b | eager -> go fuel a `andThen` \f l -> go f b `andThen` \g r -> Done g (Pair l r)
      Fst a -> part fuel a const
      Snd a -> part fuel a (const id)
      App a b -> go fuel a `andThen` \f c -> case c of
        Lam x _ body -> bind strictArgument f x b body
        _ -> Stuck
      Rec x _ body -> if eager then Done fuel (subst bug x term body) else go fuel (subst bug x term body)
      Let x a body -> bind strictLet fuel x a body
      _ -> Done fuel term

-- Repeated squaring must not outlast the fuel.
tooLong :: Integer -> Bool
tooLong n = abs n > longest

longest :: Integer
longest = 2 ^ (2048 :: Int)

data Value = Number !Integer | Couple !Meaning !Meaning | Function !(Meaning -> Meaning)

-- An element of a lifted domain, which may take fuel to be seen.
type Meaning = Int -> Result Value

data Env = Empty | Bind !Name Meaning !Env

denotational :: Order -> Bug -> Term -> Meaning
denotational order bug whole = go whole Empty
  where
    !eager = order == Eager
    known value fuel = Done fuel value
    pass a env fuel next
      | eager = go a env fuel `andThen` \f v -> next (known v) f
      | otherwise = next (go a env) fuel
    {-# INLINE pass #-}
    number a env fuel next = go a env fuel `andThen` \f v -> case v of Number n -> next f n; _ -> Stuck
    {-# INLINE number #-}
    find x (Bind y meaning rest) = if x == y then meaning else find x rest
    find _ Empty = const Stuck
    go :: Term -> Env -> Int -> Result Value
    go _ _ 0 = OutOfFuel
    go term env before = let !fuel = before - 1 in case term of
      Num n -> Done fuel (Number n)
      Var x -> find x env fuel
      Arith op a b -> number a env fuel $ \f m -> number b env f $ \g n ->
        if tooLong m || tooLong n then OutOfFuel else Done g (Number (arith op m n))
      If a b c -> number a env fuel $ \f n -> go (if n == 0 then b else c) env f
      Pair a b -> pass a env fuel $ \l f -> pass b env f $ \r g -> Done g (Couple l r)
      Fst a -> go a env fuel `andThen` \f v -> case v of Couple l _ -> l f; _ -> Stuck
      Snd a -> go a env fuel `andThen` \f v -> case v of Couple _ r -> r f; _ -> Stuck
      App a b -> go a env fuel `andThen` \f v -> case v of
        Function phi -> pass b env f phi
        _ -> Stuck
      Lam x _ body -> Done fuel (Function (\v -> go body (Bind x v env)))
      Rec x _ body
        | bug == CutShort -> (iterate (\d -> go body (Bind x d env)) least !! 4) fuel
        | otherwise -> let knot = Bind x (go body knot) env in go body knot fuel
      Let x a body -> pass a env fuel $ \v -> go body (Bind x v env)
    least = if eager then known (Function (\_ _ -> OutOfFuel)) else const OutOfFuel

-- Enough for nearly all terms that converge, and no more, since a divergent one burns it all.
usualFuel :: Int
usualFuel = 500

agree :: Order -> Bug -> Term -> Bool
agree order bug term = within usualFuel || within (40 * usualFuel)
  where
    within fuel = case (operational order bug fuel term, denotational order bug term fuel) of
      (Done _ (Num m), Done _ (Number n)) -> m == n
      (OutOfFuel, OutOfFuel) -> True
      _ -> False

-- Generation -------------------------------------------------------------------------------------

type Scope = [(Name, Type)]

declare :: Name -> Type -> Scope -> Scope
declare x t scope = (x, t) : filter ((/= x) . fst) scope

genName :: Gen Name
genName = chooseInt (0, 4)

genType :: Gen Type
genType = frequency
  [(12, pure Int), (5, pure (Int :> Int)), (2, pure (Int :* Int)),
   (1, pure (Int :> Int :> Int)), (1, pure ((Int :> Int) :> Int))]

genLiteral :: Gen Term
genLiteral = Num <$> frequency
  [(12, toInteger <$> chooseInt (0, 1)), (18, toInteger <$> chooseInt (-3, 9)),
   (1, toInteger <$> chooseInt (-999, 999)), (1, (2 ^) <$> elements [31, 53, 63 :: Int])]

reaches :: Type -> Type -> Bool
reaches goal t = t == goal || case t of
  _ :> result -> reaches goal result
  l :* r -> reaches goal l || reaches goal r
  Int -> False

-- `partial` lets divergence stand anywhere, and not only where it may be ignored.
genTerm :: Order -> Bool -> Scope -> Type -> Int -> Gen Term
genTerm order partial = term
  where
    term scope goal n
      | n <= 2 = case filter (reaches goal . snd) scope of
          [] -> introduce scope goal n
          usable -> frequency [(4, use scope goal n usable), (1, introduce scope goal n)]
      | otherwise = frequency $
          [(if n < 8 then 10 else 5, use scope goal n usable) | let usable = filter (callable goal) scope, not (null usable)]
          ++ [(if goal == Int then 7 else 16, introduce scope goal n)]
          ++ [(2, conditional scope goal n) | n > 4]
          ++ [(3, binding scope goal n (\x t a b -> App (Lam x t b) a)) | n > 4]
          ++ [(3, binding scope goal n (\x _ -> Let x))]
          ++ [(1, projection scope goal n) | n > 4]
          ++ [(5, loop scope goal n) | n > 12]
          ++ [(1, longLoop scope n) | n > 14, goal == Int]
          ++ [(1, bottom goal) | partial, n < 8]
    callable goal (_, t) = t /= goal && reaches goal t
    split n = chooseInt (1, max 1 (n - 1)) >>= \k -> pure (k, n - k)
    introduce scope goal n = case goal of
      Int | n <= 2 -> genLiteral
          | otherwise -> do
              (k, m) <- split (n - 1)
              Arith <$> elements [Add, Sub, Mul] <*> term scope Int k <*> term scope Int m
      l :* r -> split (n - 1) >>= \(k, m) -> Pair <$> term scope l k <*> term scope r m
      from :> to -> genName >>= \x -> Lam x from <$> term (declare x from scope) to (n - 1)
    use scope goal n usable = do
      (x, t) <- frequency (zip (4 : repeat 1) (map pure usable))
      eliminate scope goal (n - 1) (Var x) t
    eliminate scope goal n spine t
      | t == goal = pure spine
      | otherwise = case t of
          from :> to -> do
            let share = if to == goal then n - 1 else n `div` 2
                narrower = if n > 0 then scope else filter ((== Int) . snd) scope
            argument <- term narrower from share
            eliminate scope goal (n - 1 - share) (App spine argument) to
          l :* r -> oneof $ [eliminate scope goal (n - 1) (Fst spine) l | reaches goal l]
                         ++ [eliminate scope goal (n - 1) (Snd spine) r | reaches goal r]
          Int -> pure spine
    conditional scope goal n = do
      (k, m) <- split (n - 1 - n `div` 4)
      If <$> term scope Int (n `div` 4) <*> term scope goal k <*> term scope goal m
    binding scope goal n make = do
      x <- genName
      t <- genType
      k <- chooseInt (1, n `div` 2)
      unneeded <- (== 0) <$> chooseInt (0, 15)
      if unneeded && (partial || order == Lazy)
        then make x t <$> bottom t <*> term (filter ((/= x) . fst) scope) goal (n - 4)
        else make x t <$> term scope t k <*> term (declare x t scope) goal (n - 1 - k)
    projection scope goal n =
      oneof [Fst <$> term scope (goal :* Int) (n - 1), Snd <$> term scope (Int :* goal) (n - 1)]
    -- (rec f. \n. if n then … else let r = f (n - 1) in …) 3
    loop scope goal n = do
      let (f, counter, result) = (5, 6, 7)
          inner = declare counter Int (filter ((/= f) . fst) scope)
      (k, m) <- split (n - 11)
      base <- term inner goal k
      step <- term (declare result goal inner) goal m
      start <- toInteger <$> chooseInt (if partial then -1 else 0, 4)
      let call = App (Var f) (Arith Sub (Var counter) (Num 1))
          body = If (Var counter) base (Let result call step)
      pure (App (Rec f (Int :> goal) (Lam counter Int body)) (Num start))
    longLoop scope n = do
      base <- term scope Int (n - 12)
      op <- elements [Add, Sub, Mul]
      start <- toInteger <$> chooseInt (7, if order == Eager then 147 else 27)
      let round' = Arith op (Var 9) (App (Var 8) (Arith Sub (Var 9) (Num 1)))
      pure (App (Rec 8 (Int :> Int) (Lam 9 Int (If (Var 9) base round'))) (Num start))
    bottom t = pure $ case order of
      Lazy -> Rec 0 t (Var 0)
      Eager -> App (Rec 0 (Int :> t) (Lam 1 Int (App (Var 0) (Var 1)))) (Num 0)

genProgram :: Order -> Gen Term
genProgram order = do
  partial <- (< if order == Eager then 48 else 72) <$> chooseInt (0, 99)
  chooseInt (17, 37) >>= genTerm order partial [] Int

-- Shrinking --------------------------------------------------------------------------------------

typeOf :: Order -> Scope -> Term -> Maybe Type
typeOf order = go
  where
    expect scope t a = go scope a >>= \found -> if found == t then Just t else Nothing
    go scope term = case term of
      Num _ -> Just Int
      Var x -> lookup x scope
      Arith _ a b -> expect scope Int a >> expect scope Int b
      If a b c -> expect scope Int a >> go scope b >>= \t -> expect scope t c
      Pair a b -> (:*) <$> go scope a <*> go scope b
      Fst a -> do l :* _ <- go scope a; pure l
      Snd a -> do _ :* r <- go scope a; pure r
      App a b -> do from :> to <- go scope a; to <$ expect scope from b
      Lam x t body -> (t :>) <$> go ((x, t) : scope) body
      Rec x t body@Lam {} -> expect ((x, t) : scope) t body
      Rec x t body -> if order == Lazy then expect ((x, t) : scope) t body else Nothing
      Let x a body -> go scope a >>= \t -> go ((x, t) : scope) body

simplest :: Type -> Term
simplest Int = Num 0
simplest (l :* r) = Pair (simplest l) (simplest r)
simplest (from :> to) = Lam 0 from (simplest to)

shrinkProgram :: Order -> Term -> [Term]
shrinkProgram order whole = filter (isJust . typeOf order []) (go [] whole)
  where
    descendants term = children term ++ concatMap descendants (children term)
    go scope term = here ++ below
      where
        here = case typeOf order scope term of
          Nothing -> []
          Just t -> filter (\c -> size c < size term && typeOf order scope c == Just t) $
            simplest t : descendants term ++ reducts ++ [Var x | (x, u) <- scope, u == t]
        reducts = case term of
          App (Lam x _ body) a -> [subst None x a body]
          Let x a body -> [subst None x a body]
          _ -> []
        two make a b = [make c b | c <- go scope a] ++ [make a c | c <- go scope b]
        below = case term of
          Num n -> map Num (shrink n)
          Var _ -> []
          Arith op a b -> two (Arith op) a b
          If a b c -> [If d b c | d <- go scope a] ++ two (If a) b c
          Pair a b -> two Pair a b
          Fst a -> map Fst (go scope a)
          Snd a -> map Snd (go scope a)
          App a b -> two App a b
          Lam x t body -> map (Lam x t) (go ((x, t) : scope) body)
          Rec x t body -> map (Rec x t) (go ((x, t) : scope) body)
          Let x a body -> [Let x c body | c <- go scope a]
            ++ [Let x a c | Just t <- [typeOf order scope a], c <- go ((x, t) : scope) body]

-- Measurement ------------------------------------------------------------------------------------

timedCheck :: Int -> Int -> Property -> IO Double
timedCheck cases seed claim = do
  began <- getCPUTime
  _ <- quickCheckWithResult
    stdArgs {maxSuccess = cases, chatty = False, replay = Just (mkQCGen seed, 0)} claim
  (/ 1e12) . fromInteger . subtract began <$> getCPUTime

rate :: Order -> Int -> Int -> IO ()
rate order cases seed = do
  seconds <- timedCheck cases seed $ forAllBlind (genProgram order) $ \term ->
    agree order None term || error ("the semantics disagree on " ++ show term)
  let terms = unGen (vectorOf 5000 (genProgram order)) (mkQCGen seed) 0
      mean measure = sum (map measure terms) / 5000 :: Double
      outOfFuel fuel term = case operational order None fuel term of OutOfFuel -> 1; _ -> 0
      decided = fromIntegral cases * (1 - mean (outOfFuel usualFuel))
  putStrLn $ unwords $ map show $
    seconds : decided : map mean (fromIntegral . size : map outOfFuel [30, 125, 4000])

kill :: Order -> Bug -> Int -> IO ()
kill order bug seed = do
  witness <- newIORef 0
  seconds <- timedCheck 10000000 seed $
    forAllShrinkBlind (genProgram order) (shrinkProgram order) $ \term ->
      whenFail (writeIORef witness (size term)) (agree order bug term)
  nodes <- readIORef witness
  putStrLn (show seconds ++ " " ++ show nodes)

main :: IO ()
main = do
  mode : dialect : first : seeds <- getArgs
  let order = if dialect == "eager" then Eager else Lazy
  forM_ (map read seeds) $ if mode == "rate" then rate order (read first) else kill order (read first)
