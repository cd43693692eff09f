// Each part of the API, as a game calls it.
using System;
using System.Collections.Generic;
using System.IO;
using System.Linq;
using System.Threading;
using Pfbake;
using static Expect;

static class ApiTests
{
    const byte Clear = 0, Wall = 1;
    const int Width = 9, Height = 5;
    static readonly Cell West = new Cell(0, 0), East = new Cell(8, 0), Door = new Cell(4, 4), InWall = new Cell(4, 0);

    public static void BakedPathsAreThoseOfC()
    {
        string[] lines = File.ReadAllLines("paths.txt");
        That(lines.Count(line => line.Contains("ok labels")) > 500, "C did not use the tables");
        using (var cache = BakedCache.Open("maps.db"))
        using (var map = Map.Attach(cache, "crossing"))
        using (var searcher = new Searcher(map))
        {
            Equal(lines[0], $"{Library.Version} {map.ComputeDigest()}");
            var path = new GridPath(512);
            Func<int, Cell> at = index => new Cell(index % map.Width, index / map.Width);
            foreach (string[] halves in lines.Skip(1).Select(line => line.Split(':')))
            {
                int[] asked = halves[0].Split(' ').Select(int.Parse).ToArray();
                var query = new Query(asked[0], at(asked[1]), at(asked[2])) { Detail = (Detail)asked[3] };
                Status status = searcher.FindPath(map, query, path);
                Equal(halves[1], $" {status.Name()} {path.Source.Name()} {path.Cost}" + string.Concat(path.Cells.Select(cell => $" {cell}")));
            }
        }
    }

    public static void CachesOpenFromFilesAndMemory()
    {
        File.Copy("maps.db", "café 地図.db", true);
        using (var cache = BakedCache.Open("café 地図.db")) Equal(Status.Ok, cache.Status);
        using (var cache = BakedCache.Open(File.ReadAllBytes("maps.db"), new CacheOptions { UnpackToMemory = true }))
        {
            GC.Collect();
            var options = new MapOptions { ClassNames = new[] { "crusher" }, Tables = TableSet.Jump | TableSet.Zones, PlainCode = true };
            using (var map = Map.Attach(cache, "crossing", options))
            {
                Equal(1, map.ClassCount);
                Equal(0, map.FindClass("Crusher"));
                Equal(new CellRect(17, 6, 3, 2), map.FindGoal("farm"));
                Equal(Status.Ok, map.TableStatus(0, Table.Jump));
                Equal(Status.SwitchedOff, map.TableStatus(0, Table.Labels));
                Equal(Status.Ok, map.FindZoneBound(0, new Cell(1, 7), new Cell(18, 6), out ZoneBound bound));
                That(bound.Cost <= 250 && bound.Hops < 20);
            }
            Throws<ArgumentException>(() => Map.Attach(cache, "nowhere"));
        }
        var said = new List<string>();
        using (var cache = BakedCache.Open("ü.db", new CacheOptions { Hooks = { Log = (level, text) => said.Add(text) } }))
        {
            Equal(Status.NoCache, cache.Status);
            That(said.Any(text => text.Contains("ü.db")), string.Join("; ", said));
            Equal(Status.NoCache, Throws<PfbakeException>(() => Map.Attach(cache, "crossing")).Status);
        }
        using (var cache = BakedCache.Open("layout.txt", new CacheOptions { Hooks = { Log = (level, text) => { throw new IOException(); } } }))
            Equal(Status.NotACache, cache.Status);
    }

    public static void CacheOptionsChooseTheUnpackFolder()
    {
        foreach (bool toMemory in new[] { true, false })
        {
            string folder = "tablés-" + Guid.NewGuid();
            using (var cache = BakedCache.Open("maps.db", new CacheOptions { UnpackFolder = folder, UnpackToMemory = toMemory }))
                Map.Attach(cache, "riverlands").Dispose();
            Equal(!toMemory, Directory.Exists(folder));
            if (!toMemory) Directory.Delete(folder, true);
        }
    }

    public static void DefinitionsComeBackAsTheyWent()
    {
        MapDefinition definition = Yard();
        definition.Classes.Add(new UnitClass("großer", Clear) { StraightCost = 5, DiagonalCost = 7, Size = 2, Diagonals = Diagonals.Free });
        definition.Classes[1].Weights[255] = 9;
        definition.Goals.Add(new HotGoal("城", East, 1));
        using (var map = Map.Attach(null, definition))
        {
            MapDefinition copy = map.Describe();
            UnitClass large = copy.Classes[1];
            Equal("yard 9 5 großer 5 7 2 Free", $"{copy.Name} {copy.Width} {copy.Height} {large.Name} {large.StraightCost} {large.DiagonalCost} {large.Size} {large.Diagonals}");
            Same(definition.Classes[1].Weights, large.Weights);
            Same(definition.Terrain, copy.Terrain);
            Same(definition.Goals, copy.Goals);
            Same(definition.TerrainNames, copy.TerrainNames);
            Equal(Wall, map.FindTerrain("mür"));
            That(!map.TryFindGoal("moat", out CellRect _));
            MapHash hash = map.ComputeHash();
            Equal(hash.ToString(), string.Concat(hash.ToByteArray().Select(each => each.ToString("x2"))));
            That(hash != map.ComputeDigest());
        }
        Equal("jump", Table.Jump.Name());
        That(Status.TooFar.Text() != Status.Stale.Text());
    }

    public static void AnswersAreStatuses() => InYard((map, searcher, path) =>
    {
        Equal(Status.Ok, searcher.FindCost(map, new Query(0, West, East), out ulong cost));
        Equal(124ul, cost);
        Equal(Status.BlockedGoal, map.Reachable(0, West, InWall));
        Equal(Status.Unavailable, searcher.FindPath(map, new Query(0, West, East) { Source = Source.Labels }, path));
        Equal(Status.NoCache, path.Reason);
        Equal(Status.Nearest, searcher.FindNearestPath(map, new Query(0, West, InWall), path));
        Equal(new Cell(3, 0), path.Cells.Last());
        Equal(Status.Ok, map.FindNearestOpen(0, InWall, out Cell open));
        Equal(new Cell(3, 0), open);

        var query = new Query(0, West, East) { Detail = Detail.Cells };
        var buffer = new Cell[2];
        var small = new GridPath(buffer);
        Equal(Status.BufferTooSmall, searcher.FindPath(map, query, new GridPath(0)));
        Equal(Status.BufferTooSmall, searcher.FindPath(map, query, small));
        Same(new[] { West, new Cell(1, 1) }, buffer);
        Equal(2, small.Cells.Count);
        small.Reserve(small.Needed);
        Equal(Status.Ok, searcher.FindPath(map, query, small));
        Equal(11, small.Cells.Count);
    });

    public static void EditsClonesAndRebuilds() => InYard((map, searcher, path) =>
    {
        Equal(Status.Cancelled, map.Rebuild(TableSet.All, new CancellationToken(true)));
        using (var patient = new CancellationTokenSource()) Equal(Status.Ok, map.Rebuild(TableSet.Jump, patient.Token));
        Equal(Status.Ok, map.TableStatus(0, Table.Jump));
        That(map.TableStatus(0, Table.Labels) != Status.Ok);
        Equal(Status.Ok, map.Rebuild());
        Equal(Status.Ok, map.TableStatus(0, Table.Labels));
        using (Map clone = map.Clone())
        {
            clone.PrepareEdits();
            clone.FillTerrain(Door, Wall);
            Equal(Status.Unreachable, clone.Reachable(0, West, East));
            Equal(Status.Ok, map.Reachable(0, West, East));
            Equal(1, clone.EditedCells(0));
            clone.WriteTerrain(Door, new Slice<byte>(new[] { Wall, Clear }, 1, 1));
            Equal(map.ComputeHash(), clone.ComputeHash());
            clone.Edit(new[] { new TerrainEdit(East, Wall), new TerrainEdit(new CellRect(4, 0, 2, 1), new Slice<byte>(new[] { Wall, Clear, Wall }, 1, 2)) });
            Same(new[] { Wall, Clear, Wall }, new[] { East, InWall, new Cell(5, 0) }.Select(clone.TerrainAt));
            clone.Edit(null);
            Equal(3, clone.EditedCells(0));
        }
    });

    public static void FlowFieldsLeadToTheGoal() => InYard((map, searcher, path) =>
    {
        Equal(Status.BlockedGoal, map.AcquireFlow(0, InWall, out FlowField flow));
        That(flow == null);
        Equal(Status.Ok, map.AcquireFlow(0, East, out flow));
        using (flow)
        using (var fields = new FlowCache(map, 1 << 20))
        {
            Equal(new Cell(1, 1), West.Step(flow.DirectionAt(West)));
            Equal(Status.Ok, flow.PathFrom(West, path, Detail.Cells));
            Equal(11, path.Cells.Count);
            var steps = new Direction[4];
            Equal(Status.Ok, fields.FindDirections(0, East, new Slice<Cell>(new[] { Door, West, East, InWall }, 1, 3), new Slice<Direction>(steps, 1, 3)));
            Same(new[] { Direction.North, Direction.SouthEast, Direction.AtGoal, Direction.NoRoute }, steps);
            Equal(Status.Ok, fields.Acquire(0, West, Door, out FlowField kept));
            using (kept) Equal(Direction.AtGoal, kept.DirectionAt(Door));
            Equal(2ul, fields.Usage.Builds);
            That(flow.IsCurrent(map, 0));
            map.FillTerrain(Door, Wall);
            That(!flow.IsCurrent(map, 0));
        }
    });

    public static void OneRebuildMakesEveryTable() => InYard((map, searcher, path) =>
    {
        Equal(Status.Ok, map.Rebuild(TableSet.AllWithVisibility));
        foreach (Table table in new[] { Table.Jump, Table.Zones, Table.Labels, Table.Visibility })
            Equal(Status.Ok, map.TableStatus(0, table));
    });

    public static void GroupsAndSites() => InYard((map, searcher, path) =>
    {
        var starts = new Slice<Cell>(new[] { East, West, InWall, Door }, 1, 3);
        var group = new GroupQuery(0, starts, new CellRect[] { East, new Cell(8, 4) });
        GridPath[] paths = { new GridPath(9), new GridPath(9), new GridPath(9) };
        var statuses = new Status[3];
        Equal(Status.Ok, searcher.FindPaths(map, group, paths, statuses));
        Same(new[] { Status.Ok, Status.BlockedStart, Status.Ok }, statuses);
        Same(new[] { Door, new Cell(8, 4) }, paths[2].Cells);
        Equal(102ul, paths[0].Cost);
        searcher.FindPaths(map, group, paths, statuses, new Order { MaxCost = 50 });
        Same(new[] { Status.TooFar, Status.BlockedStart, Status.Ok }, statuses);
        Equal(Status.Ok, searcher.FindPaths(map, new GroupQuery(0, new Cell[0], group.Goals), paths, statuses));
        Equal(Status.Unavailable, searcher.FindPaths(map, new GroupQuery(0, starts, group.Goals) { Source = Source.Flow }, paths, statuses));
        That(statuses.All(status => status == Status.Unavailable));
        Equal(Status.Ok, searcher.FindBestPath(map, group, path, out Winner winner));
        Equal("2 1 40", $"{winner.Start} {winner.Goal} {path.Cost}");
        Equal(Status.TooFar, searcher.FindBestPath(map, group, path, out winner, new Order { MaxCost = 39 }));

        That(searcher.SiteSplits(map, 0, Door) && !searcher.SiteSplits(map, 0, West));
        Equal(Status.Unreachable, searcher.CheckSite(map, group, Door, statuses));
        Same(new[] { Status.Unreachable, Status.BlockedStart, Status.BlockedStart }, statuses);
        Equal(Status.Ok, searcher.CheckSite(map, new GroupQuery(0, new[] { West }, group.Goals), new Cell(1, 1)));
    });

    public static void OrdersAndOverlays() => InYard((map, searcher, path) =>
    {
        var query = new Query(0, West, East);
        using (var units = new Overlay(map))
        {
            var order = new Order { Avoid = units };
            units.Add(Door, 1);
            units.Add(new CellRect[] { Door }, 2);
            units.AddCells(Door, new byte[] { 4 });
            Equal(7, units.WeightAt(Door));
            Equal(Status.Ok, searcher.FindPath(map, query, path, order));
            Equal(124ul + 2 * 70, path.Cost);
            units.Block(Door);
            Equal(Status.Unreachable, searcher.FindPath(map, query, path, order));
            units.Clear();
            units.Block(new Slice<CellRect>(new CellRect[] { Door, East }, 1, 1));
            units.Block(new CellRect[0]);
            units.BlockCells(new CellRect(0, 0, 2, 1), new byte[] { 0, 1 });
            Same(new[] { false, true, false, true }, new[] { Door, East, West, new Cell(1, 0) }.Select(units.Blocks));
        }
        var bow = new TargetRange(5);
        Equal(Status.TooFar, map.InRange(0, West, East, bow));
        Equal(Status.Ok, searcher.FindPath(map, query, path, new Order { Within = bow }));
        Equal(new Cell(3, 0), path.Cells.Last());
        bow.SightClass = 0;
        Equal(Status.Obstructed, map.InRange(0, new Cell(3, 0), East, bow));
    });

    public static void MoveRanges() => InYard((map, searcher, path) =>
    {
        using (var range = new MoveRange(map))
        using (var units = new Overlay(map))
        {
            units.Block(new Cell(0, 1));
            var query = new MoveQuery(0, new[] { West }, 20) { Avoid = units };
            Equal(Status.Ok, searcher.FindMoveRange(map, query, range));
            Equal(20ul, range.CostAt(new Cell(1, 1)));
            Equal(null, range.CostAt(East));
            Equal(Status.BufferTooSmall, range.GetCells(null, out int count));
            var cells = new ReachedCell[count];
            Equal(Status.Ok, range.GetCells(cells, out count));
            Equal("(0, 0)0 (1, 0)10 (2, 0)20 (1, 1)20", string.Join(" ", cells.Select(each => $"{each.Cell}{each.Cost}")));
            Equal(Status.Ok, range.PathTo(new Cell(2, 0), path));
            Same(new[] { West, new Cell(2, 0) }, path.Cells);
            query.CostsOnly = true;
            searcher.FindMoveRange(map, query, range);
            Equal(Status.Unavailable, range.PathTo(new Cell(2, 0), path));
        }
    });

    public static void SlicedSearches() => InYard((map, searcher, path) =>
    {
        using (var search = new SlicedSearch(map))
        {
            Equal(Status.Ok, search.Begin(new Query(0, West, East)));
            Equal(Status.Partial, search.Continue(2, path));
            Equal(Status.Ok, search.Continue(1000, path));
            Equal(124ul, path.Cost);
            Equal(Status.Ok, search.Begin(new Query(0, West, East), new Order { MaxCost = 100 }));
            Equal(Status.TooFar, search.Continue(1000, path));
        }
    });

    public static void PathsAtAnyAngle() => InYard((map, searcher, path) =>
    {
        var corner = new Cell(3, 4);
        That(map.HasLineOfSight(0, West, corner) && !map.HasLineOfSight(0, West, East));
        Equal(Status.Obstructed, map.CheckPath(0, new[] { West, corner, East }, out int walkable));
        Equal(2, walkable);
        var own = new GridPath(new[] { West, new Cell(3, 3), corner, East }, 3);
        Equal(Status.Ok, map.SmoothPath(0, own));
        Same(new[] { West, corner }, own.Cells);
        Equal(5ul * Library.CellLength, own.Length);
        Equal(Status.Ok, searcher.FindAnyAnglePath(map, new Query(0, West, corner), path));
        Same(own.Cells, path.Cells);

        using (var plane = new ShortestSearcher(map))
        {
            var route = new ShortestPath(1);
            var query = new ShortestQuery(0, Position.CentreOf(West), Position.CentreOf(corner));
            Equal(Status.BufferTooSmall, plane.FindPath(map, query, route));
            route.Reserve(32);
            Equal(Status.Ok, plane.FindPath(map, query, route));
            Same(new[] { query.Start, query.Goal }, route.Points);
            Equal(own.Length, route.Length);
            query.Shapes = new[] { Shape.Circle(new Position(2048, 2560), 500) };
            Equal(Status.Ok, plane.FindPath(map, query, route));
            That(route.Needed > 2 && route.Length > own.Length);
            query.Radius = 8192;
            query.Shapes = new[] { Shape.Circle(new Position(query.Goal.X + 1, query.Goal.Y), 0) };
            Equal(Status.BlockedGoal, plane.FindPath(map, query, route));
            query.Radius = 0;
            query.Shapes = new[] { Shape.Box(query.Goal, 100, 200) };
            Equal(Status.BlockedGoal, plane.FindPath(map, query, route));
            query.Source = Source.Visibility;
            Equal(Status.Unavailable, plane.FindPath(map, query, route));
        }
    });

    public static void BadArgumentsAreExceptions() => InYard((map, searcher, path) =>
    {
        var query = new Query(0, West, East);
        var pair = new GroupQuery(0, new[] { West, Door }, new CellRect[] { East });
        var square = new CellRect(0, 0, 2, 2);
        Throws<ArgumentNullException>(() => searcher.FindPath(null, query, path));
        Throws<ArgumentNullException>(() => searcher.FindPath(map, query, null));
        Throws<ArgumentNullException>(() => searcher.FindPaths(map, pair, new[] { path, null }, new Status[2]));
        Throws<ArgumentNullException>(() => map.WriteTerrain(square, null));
        Throws<ArgumentOutOfRangeException>(() => map.Reachable(0, West, new Cell(Width, 0)));
        Throws<ArgumentOutOfRangeException>(() => map.TerrainAt(new Cell(0, Height)));
        Throws<ArgumentOutOfRangeException>(() => map.EditedCells(1));
        Throws<ArgumentOutOfRangeException>(() => new Slice<byte>(new byte[2], 1, 2));
        Throws<ArgumentOutOfRangeException>(() => new GridPath(new Cell[1], 2));
        Throws<ArgumentException>(() => searcher.FindPath(map, new Query(-1, West, East), path));
        Throws<ArgumentException>(() => map.FindClass("nobody"));
        Throws<ArgumentException>(() => map.FindClass("foot\0note"));
        Throws<ArgumentException>(() => Map.Attach(null, new MapDefinition(1, 1, new byte[1])));
        Throws<ArgumentException>(() => Map.Attach(null, Yard(), new MapOptions { Hooks = { Release = block => { } } }));

        Throws<ArgumentException>(() => new MapDefinition(65536, 65536, new byte[1]));
        Throws<ArgumentException>(() => map.WriteTerrain(square, new byte[3]));
        Throws<ArgumentException>(() => new TerrainEdit(square, new byte[3]));
        Throws<ArgumentException>(() => searcher.FindPaths(map, pair, new[] { path }, new Status[2]));
        Throws<ArgumentException>(() => searcher.FindPaths(map, pair, new[] { path, path }, new Status[1]));
        Throws<ArgumentException>(() => searcher.CheckSite(map, pair, square, new Status[1]));
        using (var units = new Overlay(map))
        using (var fields = new FlowCache(map, 4096))
        {
            units.BlockCells(default(CellRect), new byte[0]);
            units.AddCells(default(CellRect), new byte[0]);
            Throws<ArgumentException>(() => units.BlockCells(square, new byte[3]));
            Throws<ArgumentException>(() => units.AddCells(square, new byte[3]));
            Throws<ArgumentException>(() => fields.FindDirections(0, East, pair.Starts, new Direction[1]));
        }
    });

    public static void QueriesMakeNoGarbage() => InYard((map, searcher, path) =>
    {
        map.Rebuild();
        map.AcquireFlow(0, East, out FlowField flow);
        using (flow)
        using (var units = new Overlay(map))
        using (var range = new MoveRange(map))
        using (var sliced = new SlicedSearch(map))
        using (var fields = new FlowCache(map, 1 << 20))
        using (var plane = new ShortestSearcher(map))
        {
            Cell[] starts = { West, Door };
            CellRect[] goals = { East };
            GridPath[] paths = { new GridPath(16), new GridPath(16) };
            Shape[] shapes = { Shape.Circle(new Position(2048, 2560), 500) };
            byte[] clear = { Clear };
            var statuses = new Status[2];
            var steps = new Direction[2];
            var reached = new ReachedCell[Width * Height];
            var edits = new TerrainEdit[1];
            var route = new ShortestPath(32);
            int wrong = 0;
            Action<Status> ok = status => wrong += status == Status.Ok ? 0 : 1;
            Action<bool> yes = holds => wrong += holds ? 0 : 1;
            Action frame = () =>
            {
                var query = new Query(0, West, East);
                var group = new GroupQuery(0, starts, goals);
                var order = new Order { Avoid = units, Within = new TargetRange(1), MaxCost = 999 };
                edits[0] = new TerrainEdit(Door, clear);
                units.Clear();
                units.Add(goals, 1);
                units.BlockCells(Door, clear);
                ok(map.Reachable(0, West, East));
                ok(map.FindZoneBound(0, West, East, out ZoneBound bound));
                ok(map.FindNearestOpen(0, InWall, out Cell open));
                ok(map.InRange(0, West, East, new TargetRange(8)));
                ok(searcher.FindCost(map, query, out ulong cost));
                ok(searcher.FindPath(map, query, path));
                foreach (Cell cell in path.Cells) yes(map.TerrainAt(cell) == Clear);
                ok(map.CheckPath(0, path.Cells, out int count));
                ok(map.SmoothPath(0, path));
                yes(path.Length > 0 && map.HasLineOfSight(0, West, West) && searcher.SiteSplits(map, 0, Door));
                ok(searcher.FindPath(map, query, path, order));
                ok(searcher.FindNearestPath(map, query, path));
                ok(searcher.FindAnyAnglePath(map, query, path));
                ok(searcher.FindPaths(map, group, paths, statuses, order));
                ok(searcher.FindBestPath(map, group, path, out Winner winner));
                ok(searcher.CheckSite(map, group, new Cell(1, 1), statuses));
                ok(searcher.FindMoveRange(map, new MoveQuery(0, starts, Library.AnyCost), range));
                ok(range.GetCells(reached, out count));
                ok(range.PathTo(East, path));
                yes(range.CostAt(West) == 0 && flow.DirectionAt(East) == Direction.AtGoal);
                ok(flow.PathFrom(West, path));
                ok(fields.FindDirections(0, East, starts, steps));
                ok(sliced.Begin(query, order));
                ok(sliced.Continue(1000, path));
                ok(plane.FindPath(map, new ShortestQuery(0, Position.CentreOf(West), Position.CentreOf(East)) { Shapes = shapes }, route));
                map.Edit(edits);
            };
            frame();
            Equal(0, GarbageOf(frame));
            Equal(0, wrong);
            That(GarbageOf(() => new GridPath(1)) > 0, "the meter does not see garbage");
        }
    });

    static long GarbageOf(Action action)
    {
        long before = GC.GetAllocatedBytesForCurrentThread();
        for (int round = 0; round < 1000; round++) action();
        return GC.GetAllocatedBytesForCurrentThread() - before;
    }

    // A wall down the middle, with a door at its foot.
    internal static MapDefinition Yard()
    {
        var terrain = new byte[Width * Height];
        for (int y = 0; y < Door.Y; y++) terrain[y * Width + Door.X] = Wall;
        return new MapDefinition(Width, Height, terrain)
        {
            Name = "yard", Classes = { new UnitClass("foot", Clear) }, TerrainNames = { "clear", "mür" }
        };
    }

    static void InYard(Action<Map, Searcher, GridPath> test)
    {
        using (var map = Map.Attach(null, Yard()))
        using (var searcher = new Searcher(map))
            test(map, searcher, new GridPath(64));
    }
}
