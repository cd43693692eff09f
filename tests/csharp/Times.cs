// Nanoseconds for the calls that reference.c times in C: the best of several rounds.
using System;
using System.Diagnostics;
using Pfbake;

static class Times
{
    const int Calls = 200000, Rounds = 9;

    static int Main(string[] arguments)
    {
        int wrong = 0;
        using (var cache = BakedCache.Open(arguments[0]))
        using (var map = Map.Attach(cache, "crossing"))
        using (var searcher = new Searcher(map))
        {
            var goal = new Cell(22, 2);
            var query = new Query(0, new Cell(1, 7), goal);
            var path = new GridPath(512);
            foreach (bool searching in new[] { false, true })
            {
                double best = double.MaxValue;
                for (int round = 0; round < Rounds; round++)
                {
                    var watch = Stopwatch.StartNew();
                    for (int call = 0; call < Calls; call++)
                    {
                        Status status = searching ? searcher.FindPath(map, query, path) : map.Reachable(0, query.Start, goal);
                        if (status != Status.Ok) wrong++;
                    }
                    best = Math.Min(best, watch.Elapsed.TotalMilliseconds * 1e6);
                }
                Console.WriteLine("C# {0,-9} {1,5:F0} ns", searching ? "path" : "reachable", best / Calls);
            }
        }
        return wrong == 0 ? 0 : 1;
    }
}
