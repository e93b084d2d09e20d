%% The twins of the programs for which the engine has not been tuned. Module bench runs them.

-module(untuned).
-export([bench/2]).

bench("orbits", N) -> checksum(steps(N, system(5)), 0);
bench("distance", N) -> lists:last(rows(text(N, 1), text(N, 2), lists:seq(0, N)));
bench("routes", N) -> search({0, 0, none, none}, N, nothing, 1).

%% orbits

system(1) -> [{40.0, {0.0, 0.0, 0.0}, {0.0, 0.0, 0.0}}];
system(K) -> [{0.001 * K, {3.0 * K, 0.0, 0.1 * K}, {0.0, math:sqrt(40.0 / (3.0 * K)), 0.0}} | system(K - 1)].

steps(0, Bodies) -> Bodies;
steps(N, Bodies) -> steps(N - 1, [move(Body, Bodies) || Body <- Bodies]).

move({Mass, At, Speed}, All) ->
    Speed1 = pull(All, At, Speed),
    {Mass, add_scaled(At, 0.01, Speed1), Speed1}.

pull([], _, Speed) -> Speed;
pull([{Mass, {X1, Y1, Z1}, _} | Bodies], {X, Y, Z} = At, Speed) ->
    pull(Bodies, At, attract(Mass, X1 - X, Y1 - Y, Z1 - Z, Speed)).

attract(Mass, Dx, Dy, Dz, Speed) when is_float(Dx), is_float(Dy), is_float(Dz) ->
    Square = Dx * Dx + Dy * Dy + Dz * Dz + 0.01,
    add_scaled(Speed, 0.01 * Mass / (Square * math:sqrt(Square)), {Dx, Dy, Dz}).

add_scaled({X, Y, Z}, K, {A, B, C}) when is_float(K) -> {X + K * A, Y + K * B, Z + K * C}.

checksum([], Sum) -> Sum;
checksum([{_, {X, Y, Z}, _} | Bodies], Sum) ->
    checksum(Bodies, (Sum * 31 + floor(1000.0 * (abs(X) + abs(Y) + abs(Z)))) rem 65521).

%% distance

text(0, _) -> [];
text(K, Seed) -> [Seed rem 4 | text(K - 1, Seed * 48271 rem 2147483647)].

rows([A | As], Bs, [Corner | Above]) -> rows(As, Bs, [Corner + 1 | row(Bs, A, Corner, Corner + 1, Above)]);
rows(_, _, Row) -> Row.

row([B | Bs], A, Diagonal, Left, [Up | Above]) ->
    Here = cell(A, B, Diagonal, Left, Up),
    [Here | row(Bs, A, Up, Here, Above)];
row(_, _, _, _, _) -> [].

cell(A, A, Diagonal, _, _) -> Diagonal;
cell(_, _, Diagonal, Left, Up) -> least(least(Left, Up), Diagonal) + 1.

least(X, Y) when X =< Y -> X;
least(_, Y) -> Y.

%% routes

search(none, _, _, Sum) -> Sum;
search({Cost, Square, Left, Right}, N, Seen, Sum) ->
    Queue = meld(Left, Right),
    case mark(Square + 1048576, Seen) of
        {Seen1, again} -> search(Queue, N, Seen1, Sum);
        {Seen1, first} ->
            Queue1 = offer([{1, 0}, {0, 1}, {-1, 0}, {0, -1}], Square rem N, Square div N, Cost, N, Queue),
            search(Queue1, N, Seen1, (Sum * 31 + Cost) rem 65521)
    end.

offer([], _, _, _, _, Queue) -> Queue;
offer([{Dx, Dy} | Steps], X, Y, Cost, N, Queue) when X + Dx >= 0, X + Dx < N, Y + Dy >= 0, Y + Dy < N ->
    Square = (Y + Dy) * N + X + Dx,
    Total = Cost + 1 + Square * 48271 rem 65537 rem 9,
    offer(Steps, X, Y, Cost, N, meld({Total, Square, none, none}, Queue));
offer([_ | Steps], X, Y, Cost, N, Queue) -> offer(Steps, X, Y, Cost, N, Queue).

meld(none, Queue) -> Queue;
meld(Queue, none) -> Queue;
meld({C, S, L, R}, {D, _, _, _} = Other) when C =< D -> {C, S, meld(R, Other), L};
meld(Other, {D, T, M, Q}) -> {D, T, meld(Q, Other), M}.

mark(_, visited) -> {visited, again};
mark(1, nothing) -> {visited, first};
mark(Key, nothing) -> mark(Key, {nothing, nothing});
mark(Key, {Even, Odd}) when Key rem 2 =:= 0 ->
    {Even1, Visit} = mark(Key div 2, Even),
    {{Even1, Odd}, Visit};
mark(Key, {Even, Odd}) ->
    {Odd1, Visit} = mark(Key div 2, Odd),
    {{Even, Odd1}, Visit}.
