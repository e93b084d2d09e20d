%% The twins of the programs in programs/std, on Erlang's own library.

-module(library).
-export([main/1]).

main([Name, Size]) ->
    io:format("R = ~b~n", [bench(Name, list_to_integer(Size))]),
    halt().

%% It reads the text from a file at once, which is much faster than from standard input.
bench("frequencies", N) ->
    {ok, Text} = file:read_file("text" ++ integer_to_list(N)),
    Counts = lists:foldl(fun line/2, gb_trees:empty(), binary:split(Text, <<"\n">>, [global])),
    checksum(gb_trees:values(Counts), 1);
bench("sort", N) -> checksum(lists:sort(randoms(N, 1)), 1);
bench("map", N) -> steps(N, N div 10, 1, gb_trees:empty(), 1).

line(Line, Counts) ->
    Words = binary:split(string:lowercase(Line), <<" ">>, [global, trim_all]),
    lists:foldl(fun word/2, Counts, Words).

word(Word, Counts) ->
    case gb_trees:lookup(Word, Counts) of
        {value, Seen} -> gb_trees:update(Word, Seen + 1, Counts);
        none -> gb_trees:insert(Word, 1, Counts)
    end.

randoms(0, _) -> [];
randoms(N, Seed) ->
    X = Seed * 48271 rem 2147483647,
    [X | randoms(N - 1, X)].

steps(0, _, _, _, Sum) -> Sum;
steps(N, Keys, Seed, Map, Sum) ->
    Next = Seed * 48271 rem 2147483647,
    Key = <<"key", (integer_to_binary(Next rem Keys))/binary>>,
    case N rem 4 of
        0 -> steps(N - 1, Keys, Next, Map, add(gb_trees:lookup(Key, Map), Sum));
        1 -> steps(N - 1, Keys, Next, gb_trees:delete_any(Key, Map), Sum);
        _ -> steps(N - 1, Keys, Next, gb_trees:enter(Key, N, Map), Sum)
    end.

add({value, X}, Sum) -> checksum([X], Sum);
add(none, Sum) -> Sum.

checksum([], Sum) -> Sum;
checksum([X | Xs], Sum) -> checksum(Xs, (Sum * 31 + X) rem 65521).
