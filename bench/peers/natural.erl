%% The twins of the programs that are written with no thought for the order of goals.
%% Module bench runs them.

-module(natural).
-export([bench/2]).

bench("coins", N) -> ways(N, 50);
bench("msort", N) -> rounds(N, 1);
bench("words", N) -> tree_checksum(count(N, 1, leaf), 1);
bench("while", N) -> lookup(steps, block(collatz(), [{n, N}]));
bench("mandelbrot", N) -> rows(0, N);
bench("server", N) ->
    Server = spawn(fun() -> serve(empty) end),
    Main = self(),
    Clients = [spawn(fun() -> Main ! {self(), client(N, Id, Id, Server, 0)} end) || Id <- [4, 3, 2, 1]],
    lists:sum([receive {Client, Sum} -> Sum end || Client <- Clients]).

%% coins

ways(0, _) -> 1;
ways(Amount, _) when Amount < 0 -> 0;
ways(_, 0) -> 0;
ways(Amount, Coin) -> ways(Amount - Coin, Coin) + ways(Amount, smaller(Coin)).

smaller(50) -> 20;
smaller(20) -> 10;
smaller(10) -> 5;
smaller(5) -> 2;
smaller(2) -> 1;
smaller(_) -> 0.

%% msort

rounds(0, Sum) -> Sum;
rounds(N, Sum) -> rounds(N - 1, checksum(sort(randoms(50000, N)), Sum)).

randoms(0, _) -> [];
randoms(K, Seed) ->
    X = Seed * 48271 rem 2147483647,
    [X | randoms(K - 1, X)].

sort([]) -> [];
sort([X]) -> [X];
sort(List) ->
    {Xs, Ys} = deal(List, [], []),
    join(sort(Xs), sort(Ys)).

deal([], Xs, Ys) -> {Xs, Ys};
deal([X | Rest], Xs, Ys) -> deal(Rest, Ys, [X | Xs]).

join([], Ys) -> Ys;
join(Xs, []) -> Xs;
join([X | Xs], [Y | _] = Ys) when X =< Y -> [X | join(Xs, Ys)];
join(Xs, [Y | Ys]) -> [Y | join(Xs, Ys)].

checksum([], Sum) -> Sum;
checksum([X | Xs], Sum) -> checksum(Xs, (Sum * 31 + X) rem 65521).

%% words

count(0, _, Tree) -> Tree;
count(N, Seed, Tree) ->
    Seed1 = Seed * 48271 rem 2147483647,
    count(N - 1, Seed1, add_word(word(Seed1), Tree)).

word(Seed) -> iolist_to_binary([<<"word-">>, integer_to_binary(Seed rem 5000)]).

add_word(Word, leaf) -> {leaf, Word, 1, leaf};
add_word(Word, {Left, Key, N, Right}) when Word < Key -> {add_word(Word, Left), Key, N, Right};
add_word(Word, {Left, Key, N, Right}) when Key < Word -> {Left, Key, N, add_word(Word, Right)};
add_word(_, {Left, Key, N, Right}) -> {Left, Key, N + 1, Right}.

tree_checksum(leaf, Sum) -> Sum;
tree_checksum({Left, _, N, Right}, Sum) -> tree_checksum(Right, (tree_checksum(Left, Sum) * 31 + N) rem 65521).

%% while

collatz() ->
    [{set, steps, {num, 0}},
     {while, {op, less, {num, 0}, {var, n}},
      [{set, x, {var, n}},
       {while, {op, less, {num, 1}, {var, x}},
        [{'if', {op, rest, {var, x}, {num, 2}},
          [{set, x, {op, plus, {op, times, {num, 3}, {var, x}}, {num, 1}}}],
          [{set, x, {op, over, {var, x}, {num, 2}}}]},
         {set, steps, {op, plus, {var, steps}, {num, 1}}}]},
       {set, n, {op, plus, {var, n}, {num, -1}}}]}].

block([], Store) -> Store;
block([S | Ss], Store) -> block(Ss, statement(S, Store)).

statement({set, Name, E}, Store) -> update(Name, eval(E, Store), Store);
statement({'if', Test, Then, Else}, Store) ->
    case eval(Test, Store) of
        0 -> block(Else, Store);
        _ -> block(Then, Store)
    end;
statement({while, Test, Body} = Loop, Store) ->
    case eval(Test, Store) of
        0 -> Store;
        _ -> statement(Loop, block(Body, Store))
    end.

eval({num, N}, _) -> N;
eval({var, Name}, Store) -> lookup(Name, Store);
eval({op, Op, A, B}, Store) -> apply_op(Op, eval(A, Store), eval(B, Store)).

apply_op(plus, X, Y) -> X + Y;
apply_op(times, X, Y) -> X * Y;
apply_op(over, X, Y) -> X div Y;
apply_op(rest, X, Y) -> X rem Y;
apply_op(less, X, Y) when X < Y -> 1;
apply_op(less, _, _) -> 0.

lookup(Name, [{Name, V} | _]) -> V;
lookup(Name, [_ | Store]) -> lookup(Name, Store);
lookup(_, []) -> 0.

update(Name, V, [{Name, _} | Store]) -> [{Name, V} | Store];
update(Name, V, [Other | Store]) -> [Other | update(Name, V, Store)];
update(Name, V, []) -> [{Name, V}].

%% mandelbrot

rows(Row, N) when Row >= N -> 0;
rows(Row, N) -> points(0, N, 2.0 * Row / N - 1.0, 0) + rows(Row + 1, N).

points(Column, N, _, Steps) when Column >= N -> Steps;
points(Column, N, Ci, Steps) -> points(Column + 1, N, Ci, Steps + escape(0.0, 0.0, 3.0 * Column / N - 2.0, Ci, 0)).

escape(Zr, Zi, Cr, Ci, K) when K < 100, Zr * Zr + Zi * Zi =< 4.0 ->
    escape(Zr * Zr - Zi * Zi + Cr, 2.0 * Zr * Zi + Ci, Cr, Ci, K + 1);
escape(_, _, _, _, K) -> K.

%% server

client(0, _, _, _, Sum) -> Sum;
client(N, Id, Seed, Server, Sum) ->
    Seed1 = Seed * 48271 rem 2147483647,
    Server ! {add, Seed1 rem 250 * 4 + Id, Seed1 rem 7},
    Server ! {get, Seed1 div 250 rem 250 * 4 + Id, self()},
    receive Value -> client(N - 1, Id, Seed1, Server, (Sum * 31 + Value) rem 65521) end.

serve(Table) ->
    receive
        {add, Key, Amount} -> serve(add(Key, Amount, Table));
        {get, Key, From} -> From ! value(Key, Table), serve(Table)
    end.

add(Key, Amount, empty) -> {empty, Key, Amount, empty};
add(Key, Amount, {L, K, V, R}) when Key < K -> {add(Key, Amount, L), K, V, R};
add(Key, Amount, {L, K, V, R}) when Key > K -> {L, K, V, add(Key, Amount, R)};
add(_, Amount, {L, K, V, R}) -> {L, K, V + Amount, R}.

value(_, empty) -> 0;
value(Key, {L, K, _, _}) when Key < K -> value(Key, L);
value(Key, {_, K, _, R}) when Key > K -> value(Key, R);
value(_, {_, _, V, _}) -> V.
