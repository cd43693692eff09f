// The whole pfbake runtime API for C#. Compile it with unsafe code allowed, and ship the native
// library of the same version. The C headers give each call's full rules.
//
//  - An answer, such as Unreachable or BufferTooSmall, is a Status. A bad argument is an
//    ArgumentException, and a cell outside the map an ArgumentOutOfRangeException.
//  - Queries and edits make no garbage: results go into the caller's paths and arrays.
//  - Handles may be disposed in any order, twice, and from any thread. Native memory is freed once
//    no call and no other handle needs it.
//  - As in C, a searcher serves one thread at a time, and no thread may query a map during an edit.
using System;
using System.Collections;
using System.Collections.Generic;
using System.Runtime.InteropServices;
using System.Text;
using System.Threading;

namespace Pfbake
{
    #region Enums and constants

    public enum Status
    {
        Ok = 0,

        // A valid question whose answer is no.
        BlockedStart = 1, BlockedGoal = 2, Unreachable = 3, Obstructed = 4, TooFar = 5,

        // There is a path, but not to the goal.
        Nearest = 10, Partial = 11,

        // Thrown as exceptions. They are seen only among a group's statuses, and as reasons.
        InvalidArgument = 20, OutOfBounds = 21, OutOfMemory = 22, SearcherTooSmall = 24,
        UnknownName = 25,

        // The call could not be carried out.
        BufferTooSmall = 23, Unavailable = 26, IoError = 27, Cancelled = 28,

        // Why a cache or one of its tables is not in use.
        NoCache = 40, NotACache = 41, TooNew = 42, Damaged = 43, NotBaked = 44, Stale = 45,
        NotApplicable = 46, SwitchedOff = 47, OverBudget = 48
    }

    public enum Direction
    {
        North, NorthEast, East, SouthEast, South, SouthWest, West, NorthWest,
        AtGoal = 0xFE, NoRoute = 0xFF
    }

    public enum LogLevel { Info, Warning }

    /// <summary>When a diagonal step is legal, going by the two cells beside it.</summary>
    public enum Diagonals { NoCut, NoSqueeze, Free, None }

    public enum Table { Terrain, Jump, Zones, Flow, Labels, Landmarks, Visibility }

    /// <summary>
    /// All takes in Visibility only for the classes that were baked with it, and so does
    /// All | Visibility. AllWithVisibility asks for it for every class.
    /// </summary>
    [Flags]
    public enum TableSet : uint
    {
        None = 0,
        Terrain = 1 << Table.Terrain,
        Jump = 1 << Table.Jump,
        Zones = 1 << Table.Zones,
        Flow = 1 << Table.Flow,
        Labels = 1 << Table.Labels,
        Landmarks = 1 << Table.Landmarks,
        Visibility = 1 << Table.Visibility,
        AllWithVisibility = Terrain | Jump | Zones | Flow | Labels | Landmarks | Visibility,
        All = uint.MaxValue
    }

    /// <summary>What answers a query. One that is forced is used or refused, never swapped.</summary>
    public enum Source { Auto, Components, AStar, Jps, Flow, Labels, Visibility }

    /// <summary>What a path holds: its ends and turns, every cell, or no cells.</summary>
    public enum Detail { Waypoints, Cells, Cost }

    public enum RangeShape { Round, Square, Diamond }

    public enum ShapeKind { Circle, Box }

    public static class Library
    {
        public const int MaxSide = 8192;
        public const int MaxTerrains = 256;
        public const int MaxClasses = 64;
        public const int MaxGoals = 1024;
        public const int MaxUnitSize = 64;
        public const int MaxStepCost = 65535;
        public const int MaxName = 255;
        public const int MaxShapes = 1024;
        /// <summary>The side of a cell, in the units of positions and lengths.</summary>
        public const int CellLength = 1024;
        public const ulong AnyCost = ulong.MaxValue;
        internal const ulong OutOfRange = ulong.MaxValue;
        internal const int HashTextSize = 33;

        /// <summary>Of the native library that is loaded.</summary>
        public static string Version => Utf8.Read(Native.pf_version());

        /// <summary>"blocked_start" and so on, the same in every version.</summary>
        public static string Name(this Status status) => Utf8.Read(Native.pf_status_name(status));
        public static string Name(this Table table) => Utf8.Read(Native.pf_table_name(table));
        public static string Name(this Source source) => Utf8.Read(Native.pf_source_name(source));

        /// <summary>A phrase for people.</summary>
        public static string Text(this Status status) => Utf8.Read(Native.pf_status_text(status));
    }

    /// <summary>A handle could not be made, as when a map is named in a damaged cache.</summary>
    public sealed class PfbakeException : Exception
    {
        public PfbakeException(Status status) : base(status.Text()) { Status = status; }
        public Status Status { get; }
    }

    #endregion

    #region Values

    /// <summary>The origin is the top left, and Y grows downward.</summary>
    [StructLayout(LayoutKind.Sequential)]
    public struct Cell : IEquatable<Cell>
    {
        public int X, Y;

        public Cell(int x, int y) { X = x; Y = y; }

        /// <summary>The neighbour that way, or this cell for AtGoal and NoRoute.</summary>
        public Cell Step(Direction direction) => Native.pf_step(this, direction);

        public bool Equals(Cell other) => X == other.X && Y == other.Y;
        public override bool Equals(object other) => other is Cell && Equals((Cell)other);
        public override int GetHashCode() => unchecked(Y * Library.MaxSide + X);
        public override string ToString() => $"({X}, {Y})";
        public static bool operator ==(Cell left, Cell right) => left.Equals(right);
        public static bool operator !=(Cell left, Cell right) => !left.Equals(right);
    }

    /// <summary>(X, Y) is the top left cell. A cell converts to the area that it covers.</summary>
    [StructLayout(LayoutKind.Sequential)]
    public struct CellRect : IEquatable<CellRect>
    {
        public int X, Y, Width, Height;

        public CellRect(int x, int y, int width, int height) { X = x; Y = y; Width = width; Height = height; }
        public static implicit operator CellRect(Cell cell) => new CellRect(cell.X, cell.Y, 1, 1);

        public bool Equals(CellRect other) =>
            X == other.X && Y == other.Y && Width == other.Width && Height == other.Height;
        public override bool Equals(object other) => other is CellRect && Equals((CellRect)other);
        public override int GetHashCode() => unchecked(((Height * 31 + Width) * 31 + Y) * Library.MaxSide + X);
        public override string ToString() => $"({X}, {Y}, {Width} x {Height})";
        public static bool operator ==(CellRect left, CellRect right) => left.Equals(right);
        public static bool operator !=(CellRect left, CellRect right) => !left.Equals(right);
    }

    /// <summary>A point in the plane. A cell is Library.CellLength wide.</summary>
    [StructLayout(LayoutKind.Sequential)]
    public struct Position : IEquatable<Position>
    {
        public int X, Y;

        public Position(int x, int y) { X = x; Y = y; }

        public static Position CentreOf(Cell cell) =>
            new Position(cell.X * Library.CellLength + Library.CellLength / 2,
                         cell.Y * Library.CellLength + Library.CellLength / 2);

        public bool Equals(Position other) => X == other.X && Y == other.Y;
        public override bool Equals(object other) => other is Position && Equals((Position)other);
        public override int GetHashCode() => unchecked(Y * 65599 + X);
        public override string ToString() => $"({X}, {Y})";
        public static bool operator ==(Position left, Position right) => left.Equals(right);
        public static bool operator !=(Position left, Position right) => !left.Equals(right);
    }

    /// <summary>XXH3-128. It prints as the cache and the command line show it.</summary>
    [StructLayout(LayoutKind.Sequential)]
    public unsafe struct MapHash : IEquatable<MapHash>
    {
        // It comes back in registers, where not every runtime classifies a fixed buffer as C does.
        [StructLayout(LayoutKind.Sequential)]
        struct Halves { public ulong First, Second; }
        Halves bytes;

        public byte[] ToByteArray()
        {
            var copy = new byte[sizeof(MapHash)];
            MapHash hash = this;
            Marshal.Copy((IntPtr)(&hash), copy, 0, copy.Length);
            return copy;
        }

        public override string ToString()
        {
            byte* text = stackalloc byte[Library.HashTextSize];
            MapHash hash = this;
            Native.pf_hash_text(&hash, text);
            return Utf8.Read((IntPtr)text);
        }

        public bool Equals(MapHash other) => bytes.First == other.bytes.First && bytes.Second == other.bytes.Second;
        public override bool Equals(object other) => other is MapHash && Equals((MapHash)other);
        public override int GetHashCode() => bytes.First.GetHashCode();
        public static bool operator ==(MapHash left, MapHash right) => left.Equals(right);
        public static bool operator !=(MapHash left, MapHash right) => !left.Equals(right);
    }

    /// <summary>Part of an array, with no copy. An array converts to all of itself, and null to none.</summary>
    public struct Slice<T> : IReadOnlyList<T>
    {
        internal readonly T[] Items;
        internal readonly int Offset;

        public Slice(T[] items, int count) : this(items, 0, count) { }

        public Slice(T[] items, int offset, int count)
        {
            Check.NotNull(items, nameof(items));
            if (offset < 0 || offset > items.Length) throw new ArgumentOutOfRangeException(nameof(offset));
            if (count < 0 || count > items.Length - offset) throw new ArgumentOutOfRangeException(nameof(count));
            Items = items;
            Offset = offset;
            Count = count;
        }

        public static implicit operator Slice<T>(T[] items) =>
            items == null ? default(Slice<T>) : new Slice<T>(items, items.Length);

        public int Count { get; }

        public T this[int index]
        {
            get
            {
                if (index < 0 || index >= Count) throw new ArgumentOutOfRangeException(nameof(index));
                return Items[Offset + index];
            }
        }

        public Enumerator GetEnumerator() => new Enumerator(this);
        IEnumerator<T> IEnumerable<T>.GetEnumerator() => GetEnumerator();
        IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

        public struct Enumerator : IEnumerator<T>
        {
            readonly Slice<T> slice;
            int index;

            internal Enumerator(Slice<T> slice) { this.slice = slice; index = -1; }
            public T Current => slice[index];
            object IEnumerator.Current => Current;
            public bool MoveNext() => ++index < slice.Count;
            public void Reset() { index = -1; }
            public void Dispose() { }
        }
    }

    /// <summary>What the zone-distance matrix knows of two cells.</summary>
    [StructLayout(LayoutKind.Sequential)]
    public struct ZoneBound
    {
        /// <summary>Never more than the cost of the path.</summary>
        public readonly ulong Cost;
        /// <summary>The fewest zone borders that a route crosses.</summary>
        public readonly int Hops;
        readonly ulong reserved;
    }

    [StructLayout(LayoutKind.Sequential)]
    public unsafe struct FlowCacheUsage
    {
        public readonly ulong Hits, Builds, Bytes;
        fixed ulong reserved[3];
    }

    [StructLayout(LayoutKind.Sequential)]
    public struct ReachedCell
    {
        public readonly Cell Cell;
        public readonly ulong Cost;
    }

    /// <summary>Positions in a group query's lists.</summary>
    [StructLayout(LayoutKind.Sequential)]
    public struct Winner
    {
        public readonly int Start, Goal;
    }

    #endregion

    #region Queries and results

    [StructLayout(LayoutKind.Sequential)]
    public unsafe struct Query
    {
        public int ClassIndex;
        public Cell Start;
        /// <summary>The path ends on the cheapest open cell in it.</summary>
        public CellRect Goal;
        public Detail Detail;
        public Source Source;
        fixed uint reserved[3];

        public Query(int classIndex, Cell start, Cell goal) { this = Native.pf_query_to_cell(classIndex, start, goal); }
        public Query(int classIndex, Cell start, CellRect goal) { this = Native.pf_query_to_area(classIndex, start, goal); }
    }

    /// <summary>Many starts, and areas that together are one goal.</summary>
    public unsafe struct GroupQuery
    {
        public int ClassIndex;
        public Slice<Cell> Starts;
        public Slice<CellRect> Goals;
        public Detail Detail;
        public Source Source;

        public GroupQuery(int classIndex, Slice<Cell> starts, Slice<CellRect> goals) : this()
        {
            ClassIndex = classIndex;
            Starts = starts;
            Goals = goals;
        }

        internal Native.pf_group_query At(Cell* starts, CellRect* goals) => new Native.pf_group_query
        {
            class_index = ClassIndex, detail = Detail, source = Source,
            starts = starts + Starts.Offset, start_count = Starts.Count,
            goals = goals + Goals.Offset, goal_count = Goals.Count
        };
    }

    /// <summary>A unit is in range if some cell that it covers is near enough to some cell of the target.</summary>
    [StructLayout(LayoutKind.Sequential)]
    public unsafe struct TargetRange
    {
        /// <summary>In cells. If round, 1 is side by side and 2 adds the corners.</summary>
        public uint SquaredDistance;
        public RangeShape Shape;
        byte needsSight;
        int sightClass;
        fixed uint reserved[4];

        /// <summary>At most so many cells away.</summary>
        public TargetRange(int cells) { this = Native.pf_target_range_of(Check.NotNegative(cells, nameof(cells))); }

        /// <summary>If set, a line to the target must cross only terrain that this class passes.</summary>
        public int? SightClass
        {
            get { return needsSight != 0 ? sightClass : (int?)null; }
            set { needsSight = value.HasValue ? (byte)1 : (byte)0; sightClass = value ?? 0; }
        }
    }

    /// <summary>What else a path must do. The default asks for nothing.</summary>
    public unsafe struct Order
    {
        public Overlay Avoid;
        /// <summary>Makes the goals targets: the path ends in range of one.</summary>
        public TargetRange? Within;
        /// <summary>Past this cost the status is TooFar.</summary>
        public ulong? MaxCost;

        internal bool IsEmpty => Avoid == null && !Within.HasValue && !MaxCost.HasValue;

        // The result points to `range`, which is the caller's to keep.
        internal Native.pf_order At(IntPtr avoid, TargetRange* range)
        {
            Native.pf_order order = Native.pf_order_defaults();
            *range = Within.GetValueOrDefault();
            order.avoid = avoid;
            order.within = Within.HasValue ? range : null;
            order.max_cost = MaxCost ?? order.max_cost;
            return order;
        }
    }

    public struct MoveQuery
    {
        public int ClassIndex;
        public Slice<Cell> Starts;
        /// <summary>Library.AnyCost gives a distance field.</summary>
        public ulong MaxCost;
        public Overlay Avoid;
        /// <summary>Faster, and keeps no paths.</summary>
        public bool CostsOnly;

        public MoveQuery(int classIndex, Slice<Cell> starts, ulong maxCost) : this()
        {
            ClassIndex = classIndex;
            Starts = starts;
            MaxCost = maxCost;
        }
    }

    /// <summary>Something to go round in the plane. Add the moving unit's radius to it.</summary>
    [StructLayout(LayoutKind.Sequential)]
    public unsafe struct Shape
    {
        public ShapeKind Kind;
        public Position Centre;
        public int HalfWidth, HalfHeight;
        fixed uint reserved[3];

        public static Shape Circle(Position centre, int radius) => Native.pf_circle(centre, radius);
        public static Shape Box(Position centre, int halfWidth, int halfHeight) =>
            Native.pf_box(centre, halfWidth, halfHeight);
    }

    public struct ShortestQuery
    {
        public int ClassIndex;
        public Position Start, Goal;
        public Source Source;
        public Slice<Shape> Shapes;
        /// <summary>The moving unit's, which is added to each shape.</summary>
        public int Radius;

        public ShortestQuery(int classIndex, Position start, Position goal) : this()
        {
            ClassIndex = classIndex;
            Start = start;
            Goal = goal;
        }
    }

    public struct TerrainEdit
    {
        internal readonly CellRect Area;
        internal readonly Slice<byte> Terrain;
        internal readonly byte Fill;

        public TerrainEdit(CellRect area, byte fill) : this() { Area = area; Fill = fill; }

        /// <summary>With a byte for each cell, row by row. They are read when the edit is made.</summary>
        public TerrainEdit(CellRect area, Slice<byte> terrain) : this()
        {
            Check.Covers(terrain, area, nameof(terrain));
            Area = area;
            Terrain = terrain;
        }
    }

    /// <summary>A result and the room for its cells. Use one for query after query.</summary>
    public sealed unsafe class GridPath
    {
        internal Cell[] Buffer;
        internal Native.pf_path Result;

        public GridPath(int capacity) : this(new Cell[Check.NotNegative(capacity, nameof(capacity))]) { }

        /// <summary>In the caller's array, whose first <paramref name="count"/> cells are a path already.</summary>
        public GridPath(Cell[] buffer, int count = 0)
        {
            Result.count = new Slice<Cell>(Check.NotNull(buffer, nameof(buffer)), count).Count;
            Buffer = buffer;
        }

        /// <summary>The cells that it holds, until the next query overwrites them.</summary>
        public Slice<Cell> Cells => new Slice<Cell>(Buffer, Math.Min(Result.count, Capacity));
        public int Capacity => Buffer.Length;
        /// <summary>The cells in the whole path. It is above Capacity if that did not fit.</summary>
        public int Needed => Result.count;
        public ulong Cost => Result.cost;
        public Source Source => Result.source;
        /// <summary>Why no faster source answered.</summary>
        public Status Reason => Result.reason;

        /// <summary>Of the lines between the cells, in Library.CellLength.</summary>
        public ulong Length
        {
            get
            {
                fixed (Cell* cells = Buffer)
                {
                    Native.pf_path path = At(cells);
                    return Native.pf_path_length(&path);
                }
            }
        }

        /// <summary>Empties it, and takes a larger array if it must.</summary>
        public void Reserve(int capacity)
        {
            if (capacity > Capacity) Buffer = new Cell[capacity];
            Result = Native.pf_path_in(null, Capacity);
        }

        internal static Cell[] BufferOf(GridPath path) => Check.NotNull(path, nameof(path)).Buffer;

        internal Native.pf_path At(Cell* cells)
        {
            Native.pf_path path = Result;
            path.cells = cells;
            path.capacity = Capacity;
            return path;
        }

        internal Status Keep(Status status, Native.pf_path* path)
        {
            Result = *path;
            return Check.Answer(status);
        }
    }

    /// <summary>A path in the plane and the room for its points. Use one for query after query.</summary>
    public sealed class ShortestPath
    {
        internal Position[] Buffer;
        internal Native.pf_shortest_path Result;

        public ShortestPath(int capacity) : this(new Position[Check.NotNegative(capacity, nameof(capacity))]) { }
        public ShortestPath(Position[] buffer) { Buffer = Check.NotNull(buffer, nameof(buffer)); }

        /// <summary>The points that it holds, until the next query overwrites them.</summary>
        public Slice<Position> Points => new Slice<Position>(Buffer, Math.Min(Result.count, Capacity));
        public int Capacity => Buffer.Length;
        /// <summary>The points in the whole path. It is above Capacity if that did not fit.</summary>
        public int Needed => Result.count;
        /// <summary>In Library.CellLength.</summary>
        public ulong Length => Result.length;
        public Source Source => Result.source;
        /// <summary>Why the table did not answer.</summary>
        public Status Reason => Result.reason;

        /// <summary>Empties it, and takes a larger array if it must.</summary>
        public void Reserve(int capacity)
        {
            if (capacity > Capacity) Buffer = new Position[capacity];
            Result = default(Native.pf_shortest_path);
        }
    }

    #endregion

    #region Definitions and options

    /// <summary>How one kind of unit moves.</summary>
    public sealed unsafe class UnitClass
    {
        public string Name { get; set; }
        /// <summary>By terrain byte: 0 blocks, and 1 to 255 is the weight.</summary>
        public byte[] Weights { get; } = new byte[Library.MaxTerrains];
        public int StraightCost { get; set; }
        public int DiagonalCost { get; set; }
        /// <summary>It covers so many cells a side, from its top left.</summary>
        public int Size { get; set; }
        public Diagonals Diagonals { get; set; }

        /// <summary>A class that passes these terrains, at weight 1.</summary>
        public UnitClass(string name, params byte[] passes) : this(Native.pf_class_defaults(IntPtr.Zero))
        {
            Name = name;
            foreach (byte terrain in Check.NotNull(passes, nameof(passes))) Weights[terrain] = 1;
        }

        internal UnitClass(Native.pf_class rules)
        {
            Name = Utf8.Read(rules.name);
            Marshal.Copy((IntPtr)rules.weights, Weights, 0, Weights.Length);
            StraightCost = rules.straight_cost;
            DiagonalCost = rules.diagonal_cost;
            Size = rules.size;
            Diagonals = rules.diagonals;
        }

        internal Native.pf_class In(Arena arena)
        {
            Native.pf_class rules = Native.pf_class_defaults(arena.Text(Name));
            Marshal.Copy(Weights, 0, (IntPtr)rules.weights, Weights.Length);
            rules.straight_cost = StraightCost;
            rules.diagonal_cost = DiagonalCost;
            rules.size = Size;
            rules.diagonals = Diagonals;
            return rules;
        }
    }

    /// <summary>A named area that gets a baked flow field.</summary>
    public struct HotGoal
    {
        public string Name;
        public CellRect Area;
        /// <summary>Bit i: class i has a field. 0 means every class.</summary>
        public ulong Classes;

        public HotGoal(string name, CellRect area, ulong classes = 0) { Name = name; Area = area; Classes = classes; }
    }

    /// <summary>All that paths depend on. Attaching copies it.</summary>
    public sealed class MapDefinition
    {
        public string Name { get; set; }
        public int Width { get; }
        public int Height { get; }
        /// <summary>A byte for each cell, row by row from the top.</summary>
        public byte[] Terrain { get; }
        public List<UnitClass> Classes { get; } = new List<UnitClass>();
        public List<HotGoal> Goals { get; } = new List<HotGoal>();
        /// <summary>Optional, by terrain byte.</summary>
        public List<string> TerrainNames { get; } = new List<string>();

        public MapDefinition(int width, int height, byte[] terrain)
        {
            Check.Covers(terrain, new CellRect(0, 0, width, height), nameof(terrain));
            Width = width;
            Height = height;
            Terrain = terrain;
        }
    }

    /// <summary>
    /// How the library speaks and gets memory. These run on whichever thread calls it, the
    /// finalizer's included. An exception cannot cross native code: one from Allocate counts as no
    /// memory, and the others are dropped.
    /// </summary>
    public struct Hooks
    {
        public Action<LogLevel, string> Log;
        /// <summary>Gives so many bytes, aligned as malloc does, or zero. Set Release with it.</summary>
        public Func<long, IntPtr> Allocate;
        public Action<IntPtr> Release;
    }

    public sealed class CacheOptions
    {
        public Hooks Hooks;
        /// <summary>Where tables are unpacked to be mapped. By default, the cache's path plus ".d".</summary>
        public string UnpackFolder { get; set; }
        /// <summary>Read and write no folder at all.</summary>
        public bool UnpackToMemory { get; set; }
    }

    public sealed class MapOptions
    {
        public Hooks Hooks;
        /// <summary>Attach only these classes, numbered in this order. By default, all.</summary>
        public string[] ClassNames { get; set; }
        public TableSet Tables { get; set; } = TableSet.All;
        /// <summary>Use no vector instructions. Results are the same.</summary>
        public bool PlainCode { get; set; }
    }

    #endregion

    #region Handles

    /// <summary>Owns a native object.</summary>
    // Its owner, each call in progress and each handle that depends on it hold one reference, and
    // the last to let go destroys it. So the order in which finalizers run does not matter.
    public abstract class NativeHandle : IDisposable
    {
        IntPtr pointer;
        Action<IntPtr> destroy;
        NativeHandle needed;
        int references;
        int owned;

        internal NativeHandle() { }

        ~NativeHandle() { Disown(); }

        public bool IsDisposed => Volatile.Read(ref owned) == 0;

        public void Dispose()
        {
            Disown();
            GC.SuppressFinalize(this);
        }

        // The caller must hold a reference to `needs`, which then lasts as long as this does.
        internal void Own(IntPtr made, Action<IntPtr> destroyer, NativeHandle needs)
        {
            if (needs != null) Interlocked.Increment(ref needs.references);
            pointer = made;
            destroy = destroyer;
            needed = needs;
            references = 1;
            Volatile.Write(ref owned, 1);
        }

        internal Lease Use()
        {
            while (true)
            {
                int seen = Volatile.Read(ref references);
                if (seen == 0 || IsDisposed) throw new ObjectDisposedException(GetType().Name);
                if (Interlocked.CompareExchange(ref references, seen + 1, seen) == seen) return new Lease(this);
            }
        }

        internal static Lease Use(NativeHandle handle, string name) => Check.NotNull(handle, name).Use();
        internal static Lease UseIfAny(NativeHandle handle) => handle == null ? default(Lease) : handle.Use();

        void Disown()
        {
            if (Interlocked.Exchange(ref owned, 0) == 1) LetGo();
        }

        void LetGo()
        {
            if (Interlocked.Decrement(ref references) != 0) return;
            destroy(pointer);
            needed?.LetGo();
        }

        // One reference, for the length of a call.
        internal struct Lease : IDisposable
        {
            readonly NativeHandle handle;

            public Lease(NativeHandle handle) { this.handle = handle; }
            public static implicit operator IntPtr(Lease lease) => lease.handle == null ? IntPtr.Zero : lease.handle.pointer;
            public void Dispose() { handle?.LetGo(); }
        }
    }

    /// <summary>
    /// The file that `pfbake bake` wrote. A missing or bad one is no failure: Status says why it
    /// serves no tables. It may be disposed while its maps are in use.
    /// </summary>
    public sealed unsafe class BakedCache : NativeHandle
    {
        internal HookContext Context;

        BakedCache() { }

        public static BakedCache Open(string path, CacheOptions options = null) =>
            Open(Check.NotNull(path, nameof(path)), null, options);

        /// <summary>The bytes are not copied. Leave them unchanged until it is disposed.</summary>
        public static BakedCache Open(byte[] bytes, CacheOptions options = null) =>
            Open(null, Check.NotNull(bytes, nameof(bytes)), options);

        public Status Status
        {
            get { using (var self = Use()) return Native.pf_cache_status(self); }
        }

        static BakedCache Open(string path, byte[] bytes, CacheOptions options)
        {
            options = options ?? new CacheOptions();
            using (var arena = new Arena())
            using (var context = new HookContext(options.Hooks, null))
            {
                Native.pf_cache_options settings = Native.pf_cache_defaults();
                settings.hooks = context.Table;
                settings.unpack_folder = arena.Text(options.UnpackFolder);
                settings.unpack_to_memory = options.UnpackToMemory ? (byte)1 : (byte)0;
                var cache = new BakedCache { Context = context };
                IntPtr made;
                if (bytes == null)
                {
                    Check.Done(Native.pf_cache_open(arena.Text(path), &settings, &made));
                    cache.Own(made, pointer => Native.pf_cache_close(pointer), context);
                    return cache;
                }
                GCHandle pin = GCHandle.Alloc(bytes, GCHandleType.Pinned);
                Status status = Native.pf_cache_open_memory(pin.AddrOfPinnedObject(), (UIntPtr)bytes.Length, &settings, &made);
                if (status != Status.Ok) pin.Free();
                Check.Done(status);
                cache.Own(made, pointer => { Native.pf_cache_close(pointer); pin.Free(); }, context);
                return cache;
            }
        }
    }

    /// <summary>A map with its tables. Any number of threads may query it, while none edits it.</summary>
    public sealed unsafe class Map : NativeHandle
    {
        internal readonly HookContext Context;

        Map(IntPtr made, HookContext context)
        {
            Own(made, pointer => Native.pf_map_destroy(pointer), context);
            Context = context;
            Native.pf_map_definition* definition = Native.pf_map_describe(made);
            Width = definition->width;
            Height = definition->height;
            ClassCount = definition->class_count;
        }

        public int Width { get; }
        public int Height { get; }
        public int ClassCount { get; }

        public bool Contains(Cell cell) => cell.X >= 0 && cell.X < Width && cell.Y >= 0 && cell.Y < Height;

        /// <summary>Attaches the terrain, classes and goals that the cache has under this name.</summary>
        public static Map Attach(BakedCache cache, string name, MapOptions options = null)
        {
            Check.NotNull(name, nameof(name));
            using (var source = Use(cache, nameof(cache)))
            using (var arena = new Arena())
            using (var context = new HookContext(options?.Hooks ?? default(Hooks), cache.Context))
            {
                Native.pf_map_options settings = Settings(options, context, arena);
                IntPtr made;
                Check.Named(Native.pf_map_attach_named(source, arena.Text(name), &settings, &made), name);
                return new Map(made, context);
            }
        }

        /// <summary>Attaches the game's live terrain. The cache may be null: A* then answers.</summary>
        public static Map Attach(BakedCache cache, MapDefinition definition, MapOptions options = null)
        {
            Check.NotNull(definition, nameof(definition));
            using (var source = UseIfAny(cache))
            using (var arena = new Arena())
            using (var context = new HookContext(options?.Hooks ?? default(Hooks), cache?.Context))
            fixed (byte* terrain = definition.Terrain)
            {
                UnitClass[] classes = definition.Classes.ToArray();
                HotGoal[] goals = definition.Goals.ToArray();
                string[] names = definition.TerrainNames.ToArray();
                var described = new Native.pf_map_definition
                {
                    name = arena.Text(definition.Name),
                    width = definition.Width, height = definition.Height, terrain = terrain,
                    classes = (Native.pf_class*)arena.Take(classes.Length, sizeof(Native.pf_class)),
                    class_count = classes.Length,
                    goals = (Native.pf_goal*)arena.Take(goals.Length, sizeof(Native.pf_goal)),
                    goal_count = goals.Length,
                    terrain_names = names.Length == 0 ? null : arena.Texts(names),
                    terrain_name_count = names.Length
                };
                for (int index = 0; index < classes.Length; index++)
                    described.classes[index] = Check.NotNull(classes[index], nameof(definition)).In(arena);
                for (int index = 0; index < goals.Length; index++)
                {
                    HotGoal goal = goals[index];
                    described.goals[index] =
                        new Native.pf_goal { name = arena.Text(goal.Name), area = goal.Area, classes = goal.Classes };
                }
                Native.pf_map_options settings = Settings(options, context, arena);
                IntPtr made;
                Check.Done(Native.pf_map_attach(source, &described, &settings, &made));
                return new Map(made, context);
            }
        }

        static Native.pf_map_options Settings(MapOptions options, HookContext context, Arena arena)
        {
            Native.pf_map_options settings = Native.pf_map_defaults();
            if (options == null) return settings;
            settings.hooks = context.Table;
            settings.tables = options.Tables;
            settings.plain_code = options.PlainCode ? (byte)1 : (byte)0;
            string[] names = options.ClassNames;
            if (names != null)
            {
                settings.class_names = arena.Texts(names);
                settings.class_name_count = names.Length;
            }
            return settings;
        }

        /// <summary>A map that is edited apart from this one. They share their tables until then.</summary>
        public Map Clone()
        {
            using (var self = Use())
            {
                IntPtr made;
                Check.Done(Native.pf_map_clone(self, &made));
                return new Map(made, Context);
            }
        }

        /// <summary>A copy of the definition as it is now, with the attached classes only.</summary>
        public MapDefinition Describe()
        {
            using (var self = Use())
            {
                Native.pf_map_definition* own = Native.pf_map_describe(self);
                var copy = new MapDefinition(Width, Height, new byte[Width * Height]) { Name = Utf8.Read(own->name) };
                Marshal.Copy((IntPtr)own->terrain, copy.Terrain, 0, copy.Terrain.Length);
                for (int index = 0; index < own->class_count; index++)
                    copy.Classes.Add(new UnitClass(own->classes[index]));
                for (Native.pf_goal* goal = own->goals; goal < own->goals + own->goal_count; goal++)
                    copy.Goals.Add(new HotGoal(Utf8.Read(goal->name), goal->area, goal->classes));
                for (int index = 0; index < own->terrain_name_count; index++)
                    copy.TerrainNames.Add(Utf8.Read(own->terrain_names[index]));
                return copy;
            }
        }

        public byte TerrainAt(Cell cell)
        {
            if (!Contains(cell)) throw new ArgumentOutOfRangeException(nameof(cell));
            using (var self = Use()) return Native.pf_map_describe(self)->terrain[cell.Y * Width + cell.X];
        }

        /// <summary>Of the size and the terrain as they are now.</summary>
        public MapHash ComputeHash()
        {
            using (var self = Use()) return Native.pf_map_hash(self);
        }

        /// <summary>Of those and the classes' rules. Peers with equal digests get the same paths.</summary>
        public MapHash ComputeDigest()
        {
            using (var self = Use()) return Native.pf_map_digest(self);
        }

        public int FindClass(string name)
        {
            int found;
            if (!TryFindClass(name, out found)) throw Check.Unknown(name);
            return found;
        }

        public CellRect FindGoal(string name)
        {
            CellRect found;
            if (!TryFindGoal(name, out found)) throw Check.Unknown(name);
            return found;
        }

        public byte FindTerrain(string name)
        {
            byte found;
            if (!TryFindTerrain(name, out found)) throw Check.Unknown(name);
            return found;
        }

        public bool TryFindClass(string name, out int classIndex)
        {
            classIndex = 0;
            using (var self = Use())
            fixed (byte* text = Utf8.Write(name))
            fixed (int* found = &classIndex)
                return Check.Found(Native.pf_map_find_class(self, text, found));
        }

        public bool TryFindGoal(string name, out CellRect area)
        {
            area = default(CellRect);
            using (var self = Use())
            fixed (byte* text = Utf8.Write(name))
            fixed (CellRect* found = &area)
                return Check.Found(Native.pf_map_find_goal(self, text, found));
        }

        public bool TryFindTerrain(string name, out byte terrain)
        {
            terrain = 0;
            using (var self = Use())
            fixed (byte* text = Utf8.Write(name))
            fixed (byte* found = &terrain)
                return Check.Found(Native.pf_map_find_terrain(self, text, found));
        }

        /// <summary>Ok if the class is using that table, or else why not.</summary>
        public Status TableStatus(int classIndex, Table table)
        {
            using (var self = Use())
            {
                Status status = Native.pf_map_table_status(self, classIndex, table);
                return status == Status.OutOfMemory ? status : Check.Answer(status);
            }
        }

        /// <summary>Ok, BlockedStart, BlockedGoal or Unreachable, in constant time.</summary>
        public Status Reachable(int classIndex, Cell start, Cell goal)
        {
            using (var self = Use()) return Check.Answer(Native.pf_map_reachable(self, classIndex, start, goal));
        }

        /// <summary>What Reachable gives, or Unavailable without a zones table.</summary>
        public Status FindZoneBound(int classIndex, Cell start, Cell goal, out ZoneBound bound)
        {
            bound = default(ZoneBound);
            using (var self = Use())
            fixed (ZoneBound* found = &bound)
                return Check.Answer(Native.pf_map_zone_bound(self, classIndex, start, goal, found));
        }

        /// <summary>The nearest open cell, or Unreachable if the class can stand nowhere.</summary>
        public Status FindNearestOpen(int classIndex, Cell cell, out Cell nearest)
        {
            nearest = cell;
            using (var self = Use())
            fixed (Cell* found = &nearest)
                return Check.Answer(Native.pf_map_nearest_open(self, classIndex, cell, found));
        }

        /// <summary>Ok, TooFar, or Obstructed if the unit is near enough but has no clear line.</summary>
        public Status InRange(int classIndex, Cell position, CellRect target, TargetRange range)
        {
            using (var self = Use())
                return Check.Answer(Native.pf_map_in_range(self, classIndex, position, target, &range));
        }

        public bool HasLineOfSight(int classIndex, Cell from, Cell to)
        {
            using (var self = Use())
                return Check.Answer(Native.pf_map_line_of_sight(self, classIndex, from, to)) == Status.Ok;
        }

        /// <summary>Ok or Obstructed, and how many of the cells can be reached in turn.</summary>
        public Status CheckPath(int classIndex, Slice<Cell> cells, out int walkable)
        {
            walkable = 0;
            using (var self = Use())
            fixed (Cell* first = cells.Items)
            fixed (int* reached = &walkable)
                return Check.Answer(Native.pf_check_path(self, classIndex, first + cells.Offset, cells.Count, reached));
        }

        /// <summary>Drops each cell that a straight line can skip at no greater cost. Ok or Obstructed.</summary>
        public Status SmoothPath(int classIndex, GridPath path)
        {
            using (var self = Use())
            fixed (Cell* cells = GridPath.BufferOf(path))
            {
                Native.pf_path result = path.At(cells);
                return path.Keep(Native.pf_smooth_path(self, classIndex, &result), &result);
            }
        }

        /// <summary>A hot goal's baked field, or else one built now, to be disposed. BlockedGoal leaves it null.</summary>
        public Status AcquireFlow(int classIndex, CellRect goal, out FlowField flow)
        {
            using (var self = Use())
            {
                IntPtr made;
                Status status = Check.Answer(Native.pf_flow_acquire(self, classIndex, goal, &made));
                flow = status == Status.Ok ? new FlowField(made, Context) : null;
                return status;
            }
        }

        public void FillTerrain(CellRect area, byte terrain)
        {
            using (var self = Use()) Check.Done(Native.pf_map_fill_terrain(self, area, terrain));
        }

        /// <summary>With a byte for each cell of the area, row by row.</summary>
        public void WriteTerrain(CellRect area, Slice<byte> terrain)
        {
            Check.Covers(terrain, area, nameof(terrain));
            using (var self = Use())
            fixed (byte* first = terrain.Items)
                Check.Done(Native.pf_map_write_terrain(self, area, first + terrain.Offset));
        }

        /// <summary>A tick's edits in order, with one repair. If any is refused, none is made.</summary>
        public void Edit(Slice<TerrainEdit> edits)
        {
            using (var self = Use())
            using (var list = new PinnedList(edits.Count, sizeof(Native.pf_terrain_edit)))
            {
                var items = (Native.pf_terrain_edit*)list.Items;
                for (int index = 0; index < edits.Count; index++)
                {
                    TerrainEdit edit = edits[index];
                    var terrain = (byte*)list.Pin(index, edit.Terrain.Items) + edit.Terrain.Offset;
                    items[index] = new Native.pf_terrain_edit { area = edit.Area, terrain = terrain, fill = edit.Fill };
                }
                Check.Done(Native.pf_map_edit(self, items, edits.Count));
            }
        }

        /// <summary>Makes now, while loading, the copies that each class's first edit would.</summary>
        public void PrepareEdits()
        {
            using (var self = Use()) Check.Done(Native.pf_map_prepare_edits(self));
        }

        /// <summary>In how many cells the class's grid differs from that of its tables.</summary>
        public int EditedCells(int classIndex)
        {
            if (classIndex < 0 || classIndex >= ClassCount) throw new ArgumentOutOfRangeException(nameof(classIndex));
            using (var self = Use()) return Native.pf_map_edited_cells(self, classIndex);
        }

        /// <summary>
        /// Builds the tables that are missing or older than an edit. It can take seconds, so give it
        /// a thread: queries and edits may go on. Ok, Stale if an edit came meanwhile, or Cancelled.
        /// </summary>
        public Status Rebuild(TableSet tables = TableSet.All, CancellationToken cancellation = default(CancellationToken))
        {
            using (var self = Use())
            {
                if (!cancellation.CanBeCanceled) return Check.Answer(Native.pf_map_rebuild(self, tables));
                IntPtr token;
                Check.Done(Native.pf_cancel_token_create(self, &token));
                try
                {
                    // Disposing of a registration waits for its callback, so the token outlives that.
                    using (cancellation.Register(state => Native.pf_cancel((IntPtr)state), token))
                        return Check.Answer(Native.pf_map_rebuild_cancellable(self, tables, token));
                }
                finally
                {
                    Native.pf_cancel_token_destroy(token);
                }
            }
        }
    }

    /// <summary>Scratch memory for one thread's queries, on any map with no more cells than its first.</summary>
    public sealed unsafe class Searcher : NativeHandle
    {
        public Searcher(Map map)
        {
            using (var grid = Use(map, nameof(map)))
            {
                IntPtr made;
                Check.Done(Native.pf_searcher_create(grid, &made));
                Own(made, pointer => Native.pf_searcher_destroy(pointer), map.Context);
            }
        }

        /// <summary>Ok, BlockedStart, BlockedGoal, Unreachable, BufferTooSmall, or Unavailable for a forced source.</summary>
        public Status FindPath(Map map, Query query, GridPath path)
        {
            using (Lease self = Use(), grid = Use(map, nameof(map)))
            fixed (Cell* cells = GridPath.BufferOf(path))
            {
                Native.pf_path result = path.At(cells);
                return path.Keep(Native.pf_find_path(self, grid, &query, &result), &result);
            }
        }

        /// <summary>The same under an order, which can also give TooFar.</summary>
        public Status FindPath(Map map, Query query, GridPath path, Order order)
        {
            using (Lease self = Use(), grid = Use(map, nameof(map)), avoid = UseIfAny(order.Avoid))
            fixed (Cell* cells = GridPath.BufferOf(path))
            {
                TargetRange range;
                Native.pf_order terms = order.At(avoid, &range);
                Native.pf_path result = path.At(cells);
                return path.Keep(Native.pf_find_path_with(self, grid, &query, &terms, &result), &result);
            }
        }

        public Status FindCost(Map map, Query query, out ulong cost)
        {
            cost = 0;
            using (Lease self = Use(), grid = Use(map, nameof(map)))
            fixed (ulong* found = &cost)
                return Check.Answer(Native.pf_find_cost(self, grid, &query, found));
        }

        /// <summary>FindPath, but a blocked or unreachable goal gives Nearest, with a path to near it.</summary>
        public Status FindNearestPath(Map map, Query query, GridPath path)
        {
            using (Lease self = Use(), grid = Use(map, nameof(map)))
            fixed (Cell* cells = GridPath.BufferOf(path))
            {
                Native.pf_path result = path.At(cells);
                return path.Keep(Native.pf_find_nearest_path(self, grid, &query, &result), &result);
            }
        }

        /// <summary>Lazy Theta*. Where all ground has one weight, a ShortestSearcher is much faster.</summary>
        public Status FindAnyAnglePath(Map map, Query query, GridPath path)
        {
            using (Lease self = Use(), grid = Use(map, nameof(map)))
            fixed (Cell* cells = GridPath.BufferOf(path))
            {
                Native.pf_path result = path.At(cells);
                return path.Keep(Native.pf_find_any_angle_path(self, grid, &query, &result), &result);
            }
        }

        /// <summary>A path and a status for each start. A query that fails as a whole gives each its status.</summary>
        public Status FindPaths(Map map, GroupQuery query, Slice<GridPath> paths, Slice<Status> statuses,
                                Order order = default(Order))
        {
            int count = query.Starts.Count;
            Check.Holds(paths, count, nameof(paths));
            Check.Holds(statuses, count, nameof(statuses));
            if (count == 0) return Status.Ok;
            using (Lease self = Use(), grid = Use(map, nameof(map)), avoid = UseIfAny(order.Avoid))
            using (var list = new PinnedList(count, sizeof(Native.pf_path)))
            fixed (Cell* starts = query.Starts.Items)
            fixed (CellRect* goals = query.Goals.Items)
            fixed (Status* each = statuses.Items)
            {
                var results = (Native.pf_path*)list.Items;
                for (int index = 0; index < count; index++)
                {
                    GridPath path = Check.NotNull(paths[index], nameof(paths));
                    results[index] = path.At((Cell*)list.Pin(index, path.Buffer));
                }
                TargetRange range;
                Native.pf_order terms = order.At(avoid, &range);
                Native.pf_group_query group = query.At(starts, goals);
                Status status = order.IsEmpty
                    ? Native.pf_find_paths(self, grid, &group, results, each + statuses.Offset)
                    : Native.pf_find_paths_with(self, grid, &group, &terms, results, each + statuses.Offset);
                for (int index = 0; index < count; index++) paths[index].Result = results[index];
                for (int index = 0; status != Status.Ok && index < count; index++) each[statuses.Offset + index] = status;
                return Check.Answer(status);
            }
        }

        /// <summary>The cheapest path from any start to any goal, and which they are.</summary>
        public Status FindBestPath(Map map, GroupQuery query, GridPath path, out Winner winner,
                                   Order order = default(Order))
        {
            winner = default(Winner);
            using (Lease self = Use(), grid = Use(map, nameof(map)), avoid = UseIfAny(order.Avoid))
            fixed (Cell* starts = query.Starts.Items, cells = GridPath.BufferOf(path))
            fixed (CellRect* goals = query.Goals.Items)
            fixed (Winner* found = &winner)
            {
                TargetRange range;
                Native.pf_order terms = order.At(avoid, &range);
                Native.pf_group_query group = query.At(starts, goals);
                Native.pf_path result = path.At(cells);
                Status status = order.IsEmpty
                    ? Native.pf_find_best_path(self, grid, &group, &result, found)
                    : Native.pf_find_best_path_with(self, grid, &group, &terms, &result, found);
                return path.Keep(status, &result);
            }
        }

        /// <summary>Fills the range with every cell within a cost. Ok, or BlockedStart if every start is.</summary>
        public Status FindMoveRange(Map map, MoveQuery query, MoveRange range)
        {
            using (Lease self = Use(), grid = Use(map, nameof(map)), avoid = UseIfAny(query.Avoid),
                         result = Use(range, nameof(range)))
            fixed (Cell* starts = query.Starts.Items)
            {
                Native.pf_move_query move = Native.pf_move_query_from(
                    query.ClassIndex, starts + query.Starts.Offset, query.Starts.Count, query.MaxCost);
                move.avoid = avoid;
                move.costs_only = query.CostsOnly ? (byte)1 : (byte)0;
                return Check.Answer(Native.pf_find_move_range(self, grid, &move, result));
            }
        }

        /// <summary>Whether a building here would cut any two cells off from each other.</summary>
        public bool SiteSplits(Map map, int classIndex, CellRect site)
        {
            byte splits;
            using (Lease self = Use(), grid = Use(map, nameof(map)))
                Check.Done(Native.pf_site_splits(self, grid, classIndex, site, &splits));
            return splits != 0;
        }

        /// <summary>Ok if, with a building here, each start would keep a route. Otherwise the first one's status.</summary>
        public Status CheckSite(Map map, GroupQuery query, CellRect site, Slice<Status> statuses = default(Slice<Status>))
        {
            if (statuses.Items != null) Check.Holds(statuses, query.Starts.Count, nameof(statuses));
            using (Lease self = Use(), grid = Use(map, nameof(map)))
            fixed (Cell* starts = query.Starts.Items)
            fixed (CellRect* goals = query.Goals.Items)
            fixed (Status* each = statuses.Items)
            {
                Native.pf_group_query group = query.At(starts, goals);
                return Check.Answer(Native.pf_site_check(self, grid, &group, site, each + statuses.Offset));
            }
        }
    }

    /// <summary>Scratch memory for one thread's shortest paths in the plane.</summary>
    public sealed unsafe class ShortestSearcher : NativeHandle
    {
        public ShortestSearcher(Map map)
        {
            using (var grid = Use(map, nameof(map)))
            {
                IntPtr made;
                Check.Done(Native.pf_shortest_searcher_create(grid, &made));
                Own(made, pointer => Native.pf_shortest_searcher_destroy(pointer), map.Context);
            }
        }

        /// <summary>The statuses of Searcher.FindPath, or NotApplicable on ground of several weights.</summary>
        public Status FindPath(Map map, ShortestQuery query, ShortestPath path)
        {
            Position[] buffer = Check.NotNull(path, nameof(path)).Buffer;
            using (Lease self = Use(), grid = Use(map, nameof(map)))
            fixed (Shape* shapes = query.Shapes.Items)
            fixed (Position* points = buffer)
            {
                Native.pf_shortest_query asked = Native.pf_shortest_query_between(query.ClassIndex, query.Start, query.Goal);
                asked.source = query.Source;
                asked.shapes = shapes + query.Shapes.Offset;
                asked.shape_count = query.Shapes.Count;
                asked.radius = query.Radius;
                Native.pf_shortest_path result = Native.pf_shortest_path_in(points, buffer.Length);
                Status status = Native.pf_find_shortest_path(self, grid, &asked, &result);
                path.Result = result;
                return Check.Answer(status);
            }
        }
    }

    /// <summary>A search that is spread over frames. It keeps its map's memory until it is disposed.</summary>
    public sealed unsafe class SlicedSearch : NativeHandle
    {
        public SlicedSearch(Map map)
        {
            using (var grid = Use(map, nameof(map)))
            {
                IntPtr made;
                Check.Done(Native.pf_sliced_search_create(grid, &made));
                Own(made, pointer => Native.pf_sliced_search_destroy(pointer), map);
            }
        }

        /// <summary>Drops the query in progress and takes up this one. Ok if it has a route.</summary>
        public Status Begin(Query query, Order order = default(Order))
        {
            using (Lease self = Use(), avoid = UseIfAny(order.Avoid))
            {
                if (order.IsEmpty) return Check.Answer(Native.pf_sliced_search_begin(self, &query));
                TargetRange range;
                Native.pf_order terms = order.At(avoid, &range);
                return Check.Answer(Native.pf_sliced_search_begin_with(self, &query, &terms));
            }
        }

        /// <summary>Ok when done, Partial with the best path so far, or Stale after an edit.</summary>
        public Status Continue(int nodeBudget, GridPath path)
        {
            Check.NotNegative(nodeBudget, nameof(nodeBudget));
            using (var self = Use())
            fixed (Cell* cells = GridPath.BufferOf(path))
            {
                Native.pf_path result = path.At(cells);
                return path.Keep(Native.pf_sliced_search_continue(self, nodeBudget, &result), &result);
            }
        }
    }

    /// <summary>Each cell's first step to one goal. It never changes, and any thread may read it.</summary>
    public sealed unsafe class FlowField : NativeHandle
    {
        internal FlowField(IntPtr made, HookContext context)
        {
            Own(made, pointer => Native.pf_flow_release(pointer), context);
        }

        /// <summary>NoRoute for a cell that is blocked, cut off or outside the map.</summary>
        public Direction DirectionAt(Cell cell)
        {
            using (var self = Use()) return Native.pf_flow_direction(self, cell);
        }

        /// <summary>Whether it came from this class of this map, with no edit since.</summary>
        public bool IsCurrent(Map map, int classIndex)
        {
            using (Lease self = Use(), grid = Use(map, nameof(map)))
                return Native.pf_flow_is_current(self, grid, classIndex) != 0;
        }

        public Status PathFrom(Cell start, GridPath path, Detail detail = Detail.Waypoints)
        {
            using (var self = Use())
            fixed (Cell* cells = GridPath.BufferOf(path))
            {
                Native.pf_path result = path.At(cells);
                return path.Keep(Native.pf_flow_path(self, start, detail, &result), &result);
            }
        }
    }

    /// <summary>The flow fields of goals chosen during play. It keeps its map's memory until it is disposed.</summary>
    public sealed unsafe class FlowCache : NativeHandle
    {
        readonly HookContext context;

        public FlowCache(Map map, long mostBytes)
        {
            if (mostBytes < 0) throw new ArgumentOutOfRangeException(nameof(mostBytes));
            var budget = (UIntPtr)(ulong)(IntPtr.Size == 4 ? Math.Min(mostBytes, uint.MaxValue) : mostBytes);
            using (var grid = Use(map, nameof(map)))
            {
                IntPtr made;
                Check.Done(Native.pf_flow_cache_create(grid, budget, &made));
                Own(made, pointer => Native.pf_flow_cache_destroy(pointer), map);
                context = map.Context;
            }
        }

        public FlowCacheUsage Usage
        {
            get { using (var self = Use()) return Native.pf_flow_cache_describe(self); }
        }

        /// <summary>A new handle to the whole field, to be disposed, or null where the unit has no route.</summary>
        public Status Acquire(int classIndex, Cell start, CellRect goal, out FlowField flow)
        {
            using (var self = Use())
            {
                IntPtr made;
                Status status = Check.Answer(Native.pf_flow_cache_acquire(self, classIndex, start, goal, &made));
                flow = status == Status.Ok ? new FlowField(made, context) : null;
                return status;
            }
        }

        /// <summary>Each cell's first step. It builds only the tiles that they stand in.</summary>
        public Status FindDirections(int classIndex, CellRect goal, Slice<Cell> cells, Slice<Direction> directions)
        {
            Check.Holds(directions, cells.Count, nameof(directions));
            using (var self = Use())
            fixed (Cell* first = cells.Items)
            fixed (Direction* steps = directions.Items)
                return Check.Answer(Native.pf_flow_cache_directions(
                    self, classIndex, goal, first + cells.Offset, cells.Count, steps + directions.Offset));
        }
    }

    /// <summary>Places to avoid, for maps of one size. What lies outside the map is left out.</summary>
    public sealed unsafe class Overlay : NativeHandle
    {
        public Overlay(Map map)
        {
            using (var grid = Use(map, nameof(map)))
            {
                IntPtr made;
                Check.Done(Native.pf_overlay_create(grid, &made));
                Own(made, pointer => Native.pf_overlay_destroy(pointer), map.Context);
            }
        }

        public void Clear()
        {
            using (var self = Use()) Native.pf_overlay_clear(self);
        }

        public void Block(CellRect area)
        {
            using (var self = Use()) Check.Done(Native.pf_overlay_block(self, &area, 1));
        }

        public void Block(Slice<CellRect> areas)
        {
            using (var self = Use())
            fixed (CellRect* first = areas.Items)
                Check.Done(Native.pf_overlay_block(self, first + areas.Offset, areas.Count));
        }

        /// <summary>With a byte for each cell of the area, row by row. Any but 0 blocks.</summary>
        public void BlockCells(CellRect area, Slice<byte> blocked)
        {
            Check.Covers(blocked, area, nameof(blocked));
            if (blocked.Count == 0) return;
            using (var self = Use())
            fixed (byte* first = blocked.Items)
                Check.Done(Native.pf_overlay_block_cells(self, area, first + blocked.Offset));
        }

        /// <summary>Adds to the weight of each open cell, up to 255.</summary>
        public void Add(CellRect area, byte weight)
        {
            using (var self = Use()) Check.Done(Native.pf_overlay_add(self, &area, 1, weight));
        }

        public void Add(Slice<CellRect> areas, byte weight)
        {
            using (var self = Use())
            fixed (CellRect* first = areas.Items)
                Check.Done(Native.pf_overlay_add(self, first + areas.Offset, areas.Count, weight));
        }

        /// <summary>With a weight for each cell of the area, row by row.</summary>
        public void AddCells(CellRect area, Slice<byte> weights)
        {
            Check.Covers(weights, area, nameof(weights));
            if (weights.Count == 0) return;
            using (var self = Use())
            fixed (byte* first = weights.Items)
                Check.Done(Native.pf_overlay_add_cells(self, area, first + weights.Offset));
        }

        public bool Blocks(Cell cell)
        {
            using (var self = Use()) return Native.pf_overlay_blocks(self, cell) != 0;
        }

        public byte WeightAt(Cell cell)
        {
            using (var self = Use()) return Native.pf_overlay_adds(self, cell);
        }
    }

    /// <summary>Holds the last result that Searcher.FindMoveRange put in it.</summary>
    public sealed unsafe class MoveRange : NativeHandle
    {
        public MoveRange(Map map)
        {
            using (var grid = Use(map, nameof(map)))
            {
                IntPtr made;
                Check.Done(Native.pf_move_range_create(grid, &made));
                Own(made, pointer => Native.pf_move_range_destroy(pointer), map.Context);
            }
        }

        /// <summary>Null for a cell that was not reached.</summary>
        public ulong? CostAt(Cell cell)
        {
            using (var self = Use())
            {
                ulong cost = Native.pf_move_range_cost(self, cell);
                return cost == Library.OutOfRange ? (ulong?)null : cost;
            }
        }

        /// <summary>Lists the cells row by row, and counts all of them. Ok or BufferTooSmall.</summary>
        public Status GetCells(Slice<ReachedCell> cells, out int count)
        {
            count = 0;
            using (var self = Use())
            fixed (ReachedCell* first = cells.Items)
            fixed (int* total = &count)
                return Check.Answer(Native.pf_move_range_cells(self, first + cells.Offset, cells.Count, total));
        }

        /// <summary>The path from the cheapest start, or TooFar if the cell was not reached.</summary>
        public Status PathTo(Cell cell, GridPath path, Detail detail = Detail.Waypoints)
        {
            using (var self = Use())
            fixed (Cell* cells = GridPath.BufferOf(path))
            {
                Native.pf_path result = path.At(cells);
                return path.Keep(Native.pf_move_range_path(self, cell, detail, &result), &result);
            }
        }
    }

    #endregion

    #region Marshalling

    static class Check
    {
        public static T NotNull<T>(T value, string name) where T : class
        {
            if (value == null) throw new ArgumentNullException(name);
            return value;
        }

        public static int NotNegative(int value, string name)
        {
            if (value < 0) throw new ArgumentOutOfRangeException(name);
            return value;
        }

        public static void Holds<T>(Slice<T> slice, long count, string name)
        {
            NotNull(slice.Items, name);
            if (slice.Count < count) throw new ArgumentException($"It has {slice.Count} items, and needs {count}.", name);
        }

        public static void Covers(Slice<byte> bytes, CellRect area, string name)
        {
            if (area.Width < 0 || area.Height < 0) throw new ArgumentException($"The area {area} has a negative side.");
            Holds(bytes, (long)area.Width * area.Height, name);
        }

        // Lets answers through, and throws the rest.
        public static Status Answer(Status status)
        {
            switch (status)
            {
                case Status.InvalidArgument:
                case Status.SearcherTooSmall:
                case Status.UnknownName:
                    throw new ArgumentException(status.Text());
                case Status.OutOfBounds:
                    throw new ArgumentOutOfRangeException(null, "A cell or an area is outside the map, or an area is empty.");
                case Status.OutOfMemory:
                    throw new OutOfMemoryException(status.Text());
                default:
                    return status;
            }
        }

        public static void Done(Status status)
        {
            if (Answer(status) != Status.Ok) throw new PfbakeException(status);
        }

        public static bool Found(Status status) => status != Status.UnknownName && Answer(status) == Status.Ok;

        public static void Named(Status status, string name)
        {
            if (status == Status.UnknownName)
                throw new ArgumentException($"The cache has no map \"{name}\", or it lacks a class that was named.");
            Done(status);
        }

        public static Exception Unknown(string name) => new ArgumentException($"Nothing is named \"{name}\".", nameof(name));
    }

    static unsafe class Utf8
    {
        static readonly Encoding Strict = new UTF8Encoding(false, true);

        public static byte[] Write(string name)
        {
            if (Check.NotNull(name, nameof(name)).IndexOf('\0') >= 0)
                throw new ArgumentException("A name or a path cannot hold a null character.");
            return Strict.GetBytes(name + "\0");
        }

        public static string Read(IntPtr text)
        {
            if (text == IntPtr.Zero) return null;
            int length = 0;
            while (((byte*)text)[length] != 0) length++;
            return Encoding.UTF8.GetString((byte*)text, length);
        }
    }

    // Native memory for the inputs of one call that is made while loading.
    sealed unsafe class Arena : IDisposable
    {
        readonly List<IntPtr> blocks = new List<IntPtr>();

        public IntPtr Take(int count, int size)
        {
            IntPtr block = Marshal.AllocHGlobal(checked(Math.Max(count, 1) * size));
            blocks.Add(block);
            return block;
        }

        public IntPtr Text(string text)
        {
            if (text == null) return IntPtr.Zero;
            byte[] bytes = Utf8.Write(text);
            IntPtr block = Take(bytes.Length, 1);
            Marshal.Copy(bytes, 0, block, bytes.Length);
            return block;
        }

        public IntPtr* Texts(string[] texts)
        {
            var list = (IntPtr*)Take(texts.Length, IntPtr.Size);
            for (int index = 0; index < texts.Length; index++) list[index] = Text(texts[index]);
            return list;
        }

        public void Dispose()
        {
            foreach (IntPtr block in blocks) Marshal.FreeHGlobal(block);
        }
    }

    // Native structs that each point into one managed array, for one call and with no garbage.
    unsafe struct PinnedList : IDisposable
    {
        public readonly IntPtr Items;
        readonly IntPtr* pins;
        readonly int count;

        public PinnedList(int count, int size)
        {
            this.count = count;
            Items = Marshal.AllocHGlobal(checked(Math.Max(count, 1) * (size + IntPtr.Size)));
            pins = (IntPtr*)(Items + count * size);
            for (int index = 0; index < count; index++) pins[index] = IntPtr.Zero;
        }

        public IntPtr Pin(int index, Array array)
        {
            if (array == null) return IntPtr.Zero;
            GCHandle pin = GCHandle.Alloc(array, GCHandleType.Pinned);
            pins[index] = GCHandle.ToIntPtr(pin);
            return pin.AddrOfPinnedObject();
        }

        public void Dispose()
        {
            for (int index = 0; index < count; index++)
            {
                if (pins[index] != IntPtr.Zero) GCHandle.FromIntPtr(pins[index]).Free();
            }
            Marshal.FreeHGlobal(Items);
        }
    }

    // IL2CPP and Mono's ahead-of-time compiler know this attribute by its name alone.
    [AttributeUsage(AttributeTargets.Method)]
    sealed class MonoPInvokeCallbackAttribute : Attribute
    {
        public MonoPInvokeCallbackAttribute(Type type) { }
    }

    // Keeps hooks callable for as long as any native object may use them. A map's context also
    // holds that of its cache, whose tables it shares.
    sealed class HookContext : NativeHandle
    {
        [UnmanagedFunctionPointer(CallingConvention.Cdecl)]
        delegate IntPtr AllocateHook(IntPtr context, UIntPtr size);
        [UnmanagedFunctionPointer(CallingConvention.Cdecl)]
        delegate void ReleaseHook(IntPtr context, IntPtr block);
        [UnmanagedFunctionPointer(CallingConvention.Cdecl)]
        delegate void LogHook(IntPtr context, LogLevel level, IntPtr message);

        static readonly AllocateHook Allocator = Allocate;
        static readonly ReleaseHook Releaser = Release;
        static readonly LogHook Logger = Log;

        public readonly Native.pf_hooks Table;

        public HookContext(Hooks hooks, HookContext outer)
        {
            if ((hooks.Allocate == null) != (hooks.Release == null))
                throw new ArgumentException("Set both Allocate and Release, or neither.");
            if (hooks.Allocate != null)
            {
                Table.allocate = Marshal.GetFunctionPointerForDelegate(Allocator);
                Table.release = Marshal.GetFunctionPointerForDelegate(Releaser);
            }
            if (hooks.Log != null) Table.log = Marshal.GetFunctionPointerForDelegate(Logger);
            Table.context = GCHandle.ToIntPtr(GCHandle.Alloc(hooks));
            Own(Table.context, pointer => GCHandle.FromIntPtr(pointer).Free(), outer);
        }

        static Hooks Of(IntPtr context) => (Hooks)GCHandle.FromIntPtr(context).Target;

        [MonoPInvokeCallback(typeof(AllocateHook))]
        static IntPtr Allocate(IntPtr context, UIntPtr size)
        {
            try { return Of(context).Allocate(checked((long)size.ToUInt64())); }
            catch (Exception) { return IntPtr.Zero; }
        }

        [MonoPInvokeCallback(typeof(ReleaseHook))]
        static void Release(IntPtr context, IntPtr block)
        {
            try { Of(context).Release(block); }
            catch (Exception) { /* It must not unwind through C. */ }
        }

        [MonoPInvokeCallback(typeof(LogHook))]
        static void Log(IntPtr context, LogLevel level, IntPtr message)
        {
            try { Of(context).Log(level, Utf8.Read(message)); }
            catch (Exception) { /* It must not unwind through C. */ }
        }
    }

    // The C API under its own names. All is blittable, so no runtime converts anything: C's bool is
    // a byte. Counts and indices are ints, and C refuses a negative index as too large.
    static unsafe class Native
    {
#if PFBAKE_STATIC || ((UNITY_IOS || UNITY_TVOS || UNITY_VISIONOS || UNITY_WEBGL) && !UNITY_EDITOR) || __IOS__ || IOS
        const string Name = "__Internal";
#else
        const string Name = "pfbake";
#endif
        const CallingConvention C = CallingConvention.Cdecl;

        [StructLayout(LayoutKind.Sequential)]
        public struct pf_hooks
        {
            public IntPtr allocate;
            public IntPtr release;
            public IntPtr log;
            public IntPtr context;
        }

        [StructLayout(LayoutKind.Sequential)]
        public struct pf_cache_options
        {
            public pf_hooks hooks;
            public IntPtr unpack_folder;
            public byte unpack_to_memory;
            public fixed ulong reserved[4];
        }

        [StructLayout(LayoutKind.Sequential)]
        public struct pf_class
        {
            public IntPtr name;
            public fixed byte weights[Library.MaxTerrains];
            public int straight_cost;
            public int diagonal_cost;
            public int size;
            public Diagonals diagonals;
            public fixed ulong reserved[2];
        }

        [StructLayout(LayoutKind.Sequential)]
        public struct pf_goal
        {
            public IntPtr name;
            public CellRect area;
            public ulong classes;
            public fixed ulong reserved[2];
        }

        [StructLayout(LayoutKind.Sequential)]
        public struct pf_map_definition
        {
            public IntPtr name;
            public int width, height;
            public byte* terrain;
            public pf_class* classes;
            public int class_count;
            public pf_goal* goals;
            public int goal_count;
            public IntPtr* terrain_names;
            public int terrain_name_count;
            public fixed ulong reserved[4];
        }

        [StructLayout(LayoutKind.Sequential)]
        public struct pf_map_options
        {
            public pf_hooks hooks;
            public IntPtr* class_names;
            public int class_name_count;
            public TableSet tables;
            public byte plain_code;
            public fixed ulong reserved[4];
        }

        [StructLayout(LayoutKind.Sequential)]
        public struct pf_path
        {
            public Cell* cells;
            public int capacity;
            public int count;
            public ulong cost;
            public Source source;
            public Status reason;
            public fixed uint reserved[4];
        }

        [StructLayout(LayoutKind.Sequential)]
        public struct pf_terrain_edit
        {
            public CellRect area;
            public byte* terrain;
            public byte fill;
            public fixed uint reserved[3];
        }

        [StructLayout(LayoutKind.Sequential)]
        public struct pf_group_query
        {
            public int class_index;
            public Cell* starts;
            public int start_count;
            public CellRect* goals;
            public int goal_count;
            public Detail detail;
            public Source source;
            public fixed uint reserved[4];
        }

        [StructLayout(LayoutKind.Sequential)]
        public struct pf_move_query
        {
            public int class_index;
            public Cell* starts;
            public int start_count;
            public ulong max_cost;
            public IntPtr avoid;
            public byte costs_only;
            public fixed ulong reserved[4];
        }

        [StructLayout(LayoutKind.Sequential)]
        public struct pf_order
        {
            public IntPtr avoid;
            public TargetRange* within;
            public ulong max_cost;
            public fixed ulong reserved[4];
        }

        [StructLayout(LayoutKind.Sequential)]
        public struct pf_shortest_query
        {
            public int class_index;
            public Position start, goal;
            public Source source;
            public Shape* shapes;
            public int shape_count;
            public int radius;
            public fixed uint reserved[6];
        }

        [StructLayout(LayoutKind.Sequential)]
        public struct pf_shortest_path
        {
            public Position* points;
            public int capacity;
            public int count;
            public ulong length;
            public Source source;
            public Status reason;
            public fixed uint reserved[4];
        }

        // base.h
        [DllImport(Name, CallingConvention = C)]
        public static extern IntPtr pf_status_name(Status status);
        [DllImport(Name, CallingConvention = C)]
        public static extern IntPtr pf_status_text(Status status);
        [DllImport(Name, CallingConvention = C)]
        public static extern IntPtr pf_version();
        [DllImport(Name, CallingConvention = C)]
        public static extern Cell pf_step(Cell cell, Direction direction);
        [DllImport(Name, CallingConvention = C)]
        public static extern void pf_hash_text(MapHash* hash, byte* text);

        // cache.h
        [DllImport(Name, CallingConvention = C)]
        public static extern pf_cache_options pf_cache_defaults();
        [DllImport(Name, CallingConvention = C)]
        public static extern Status pf_cache_open(IntPtr path, pf_cache_options* options, IntPtr* cache);
        [DllImport(Name, CallingConvention = C)]
        public static extern Status pf_cache_open_memory(
            IntPtr bytes, UIntPtr size, pf_cache_options* options, IntPtr* cache);
        [DllImport(Name, CallingConvention = C)]
        public static extern Status pf_cache_status(IntPtr cache);
        [DllImport(Name, CallingConvention = C)]
        public static extern void pf_cache_close(IntPtr cache);

        // map.h
        [DllImport(Name, CallingConvention = C)]
        public static extern pf_class pf_class_defaults(IntPtr name);
        [DllImport(Name, CallingConvention = C)]
        public static extern IntPtr pf_table_name(Table table);
        [DllImport(Name, CallingConvention = C)]
        public static extern pf_map_options pf_map_defaults();
        [DllImport(Name, CallingConvention = C)]
        public static extern Status pf_map_attach(
            IntPtr cache, pf_map_definition* definition, pf_map_options* options, IntPtr* map);
        [DllImport(Name, CallingConvention = C)]
        public static extern Status pf_map_attach_named(
            IntPtr cache, IntPtr name, pf_map_options* options, IntPtr* map);
        [DllImport(Name, CallingConvention = C)]
        public static extern void pf_map_destroy(IntPtr map);
        [DllImport(Name, CallingConvention = C)]
        public static extern pf_map_definition* pf_map_describe(IntPtr map);
        [DllImport(Name, CallingConvention = C)]
        public static extern MapHash pf_map_hash(IntPtr map);
        [DllImport(Name, CallingConvention = C)]
        public static extern MapHash pf_map_digest(IntPtr map);
        [DllImport(Name, CallingConvention = C)]
        public static extern Status pf_map_find_class(IntPtr map, byte* name, int* class_index);
        [DllImport(Name, CallingConvention = C)]
        public static extern Status pf_map_find_goal(IntPtr map, byte* name, CellRect* area);
        [DllImport(Name, CallingConvention = C)]
        public static extern Status pf_map_find_terrain(IntPtr map, byte* name, byte* terrain);
        [DllImport(Name, CallingConvention = C)]
        public static extern Status pf_map_table_status(IntPtr map, int class_index, Table table);
        [DllImport(Name, CallingConvention = C)]
        public static extern Status pf_map_reachable(IntPtr map, int class_index, Cell start, Cell goal);
        [DllImport(Name, CallingConvention = C)]
        public static extern Status pf_map_zone_bound(
            IntPtr map, int class_index, Cell start, Cell goal, ZoneBound* bound);

        // path.h
        [DllImport(Name, CallingConvention = C)]
        public static extern Status pf_searcher_create(IntPtr map, IntPtr* searcher);
        [DllImport(Name, CallingConvention = C)]
        public static extern void pf_searcher_destroy(IntPtr searcher);
        [DllImport(Name, CallingConvention = C)]
        public static extern IntPtr pf_source_name(Source source);
        [DllImport(Name, CallingConvention = C)]
        public static extern Query pf_query_to_cell(int class_index, Cell start, Cell goal);
        [DllImport(Name, CallingConvention = C)]
        public static extern Query pf_query_to_area(int class_index, Cell start, CellRect goal);
        [DllImport(Name, CallingConvention = C)]
        public static extern pf_path pf_path_in(Cell* cells, int capacity);
        [DllImport(Name, CallingConvention = C)]
        public static extern Status pf_find_path(IntPtr searcher, IntPtr map, Query* query, pf_path* path);
        [DllImport(Name, CallingConvention = C)]
        public static extern Status pf_find_cost(IntPtr searcher, IntPtr map, Query* query, ulong* cost);

        // flow.h
        [DllImport(Name, CallingConvention = C)]
        public static extern Status pf_flow_acquire(IntPtr map, int class_index, CellRect goal, IntPtr* flow);
        [DllImport(Name, CallingConvention = C)]
        public static extern void pf_flow_release(IntPtr flow);
        [DllImport(Name, CallingConvention = C)]
        public static extern byte pf_flow_is_current(IntPtr flow, IntPtr map, int class_index);
        [DllImport(Name, CallingConvention = C)]
        public static extern Direction pf_flow_direction(IntPtr flow, Cell cell);
        [DllImport(Name, CallingConvention = C)]
        public static extern Status pf_flow_path(IntPtr flow, Cell start, Detail detail, pf_path* path);

        // edit.h
        [DllImport(Name, CallingConvention = C)]
        public static extern Status pf_map_fill_terrain(IntPtr map, CellRect area, byte terrain);
        [DllImport(Name, CallingConvention = C)]
        public static extern Status pf_map_write_terrain(IntPtr map, CellRect area, byte* terrain);
        [DllImport(Name, CallingConvention = C)]
        public static extern Status pf_map_edit(IntPtr map, pf_terrain_edit* edits, int count);
        [DllImport(Name, CallingConvention = C)]
        public static extern Status pf_map_prepare_edits(IntPtr map);
        [DllImport(Name, CallingConvention = C)]
        public static extern int pf_map_edited_cells(IntPtr map, int class_index);
        [DllImport(Name, CallingConvention = C)]
        public static extern Status pf_map_rebuild(IntPtr map, TableSet tables);
        [DllImport(Name, CallingConvention = C)]
        public static extern Status pf_cancel_token_create(IntPtr map, IntPtr* token);
        [DllImport(Name, CallingConvention = C)]
        public static extern void pf_cancel_token_destroy(IntPtr token);
        [DllImport(Name, CallingConvention = C)]
        public static extern void pf_cancel(IntPtr token);
        [DllImport(Name, CallingConvention = C)]
        public static extern Status pf_map_rebuild_cancellable(IntPtr map, TableSet tables, IntPtr token);
        [DllImport(Name, CallingConvention = C)]
        public static extern Status pf_map_clone(IntPtr map, IntPtr* clone);

        // flow_cache.h
        [DllImport(Name, CallingConvention = C)]
        public static extern Status pf_flow_cache_create(IntPtr map, UIntPtr most_bytes, IntPtr* cache);
        [DllImport(Name, CallingConvention = C)]
        public static extern void pf_flow_cache_destroy(IntPtr cache);
        [DllImport(Name, CallingConvention = C)]
        public static extern Status pf_flow_cache_acquire(
            IntPtr cache, int class_index, Cell start, CellRect goal, IntPtr* flow);
        [DllImport(Name, CallingConvention = C)]
        public static extern Status pf_flow_cache_directions(
            IntPtr cache, int class_index, CellRect goal, Cell* cells, int count, Direction* directions);
        [DllImport(Name, CallingConvention = C)]
        public static extern FlowCacheUsage pf_flow_cache_describe(IntPtr cache);

        // group.h
        [DllImport(Name, CallingConvention = C)]
        public static extern Status pf_find_paths(
            IntPtr searcher, IntPtr map, pf_group_query* query, pf_path* paths, Status* statuses);
        [DllImport(Name, CallingConvention = C)]
        public static extern Status pf_find_best_path(
            IntPtr searcher, IntPtr map, pf_group_query* query, pf_path* path, Winner* winner);

        // line.h
        [DllImport(Name, CallingConvention = C)]
        public static extern Status pf_map_line_of_sight(IntPtr map, int class_index, Cell from, Cell to);
        [DllImport(Name, CallingConvention = C)]
        public static extern Status pf_check_path(IntPtr map, int class_index, Cell* cells, int count, int* walkable);
        [DllImport(Name, CallingConvention = C)]
        public static extern ulong pf_path_length(pf_path* path);
        [DllImport(Name, CallingConvention = C)]
        public static extern Status pf_smooth_path(IntPtr map, int class_index, pf_path* path);
        [DllImport(Name, CallingConvention = C)]
        public static extern Status pf_find_any_angle_path(IntPtr searcher, IntPtr map, Query* query, pf_path* path);

        // move_range.h
        [DllImport(Name, CallingConvention = C)]
        public static extern Status pf_move_range_create(IntPtr map, IntPtr* range);
        [DllImport(Name, CallingConvention = C)]
        public static extern void pf_move_range_destroy(IntPtr range);
        [DllImport(Name, CallingConvention = C)]
        public static extern pf_move_query pf_move_query_from(
            int class_index, Cell* starts, int start_count, ulong max_cost);
        [DllImport(Name, CallingConvention = C)]
        public static extern Status pf_find_move_range(
            IntPtr searcher, IntPtr map, pf_move_query* query, IntPtr range);
        [DllImport(Name, CallingConvention = C)]
        public static extern ulong pf_move_range_cost(IntPtr range, Cell cell);
        [DllImport(Name, CallingConvention = C)]
        public static extern Status pf_move_range_cells(IntPtr range, ReachedCell* cells, int capacity, int* count);
        [DllImport(Name, CallingConvention = C)]
        public static extern Status pf_move_range_path(IntPtr range, Cell cell, Detail detail, pf_path* path);

        // nearest.h
        [DllImport(Name, CallingConvention = C)]
        public static extern Status pf_find_nearest_path(IntPtr searcher, IntPtr map, Query* query, pf_path* path);
        [DllImport(Name, CallingConvention = C)]
        public static extern Status pf_map_nearest_open(IntPtr map, int class_index, Cell cell, Cell* nearest);

        // order.h
        [DllImport(Name, CallingConvention = C)]
        public static extern pf_order pf_order_defaults();
        [DllImport(Name, CallingConvention = C)]
        public static extern Status pf_find_path_with(
            IntPtr searcher, IntPtr map, Query* query, pf_order* order, pf_path* path);
        [DllImport(Name, CallingConvention = C)]
        public static extern Status pf_find_paths_with(
            IntPtr searcher, IntPtr map, pf_group_query* query, pf_order* order, pf_path* paths, Status* statuses);
        [DllImport(Name, CallingConvention = C)]
        public static extern Status pf_find_best_path_with(
            IntPtr searcher, IntPtr map, pf_group_query* query, pf_order* order, pf_path* path, Winner* winner);
        [DllImport(Name, CallingConvention = C)]
        public static extern Status pf_sliced_search_begin_with(IntPtr search, Query* query, pf_order* order);

        // overlay.h
        [DllImport(Name, CallingConvention = C)]
        public static extern Status pf_overlay_create(IntPtr map, IntPtr* overlay);
        [DllImport(Name, CallingConvention = C)]
        public static extern void pf_overlay_destroy(IntPtr overlay);
        [DllImport(Name, CallingConvention = C)]
        public static extern void pf_overlay_clear(IntPtr overlay);
        [DllImport(Name, CallingConvention = C)]
        public static extern Status pf_overlay_block(IntPtr overlay, CellRect* areas, int count);
        [DllImport(Name, CallingConvention = C)]
        public static extern Status pf_overlay_add(IntPtr overlay, CellRect* areas, int count, byte weight);
        [DllImport(Name, CallingConvention = C)]
        public static extern Status pf_overlay_block_cells(IntPtr overlay, CellRect area, byte* blocked);
        [DllImport(Name, CallingConvention = C)]
        public static extern Status pf_overlay_add_cells(IntPtr overlay, CellRect area, byte* weights);
        [DllImport(Name, CallingConvention = C)]
        public static extern byte pf_overlay_blocks(IntPtr overlay, Cell cell);
        [DllImport(Name, CallingConvention = C)]
        public static extern byte pf_overlay_adds(IntPtr overlay, Cell cell);

        // shortest.h
        [DllImport(Name, CallingConvention = C)]
        public static extern Shape pf_circle(Position centre, int radius);
        [DllImport(Name, CallingConvention = C)]
        public static extern Shape pf_box(Position centre, int half_width, int half_height);
        [DllImport(Name, CallingConvention = C)]
        public static extern Status pf_shortest_searcher_create(IntPtr map, IntPtr* searcher);
        [DllImport(Name, CallingConvention = C)]
        public static extern void pf_shortest_searcher_destroy(IntPtr searcher);
        [DllImport(Name, CallingConvention = C)]
        public static extern pf_shortest_query pf_shortest_query_between(
            int class_index, Position start, Position goal);
        [DllImport(Name, CallingConvention = C)]
        public static extern pf_shortest_path pf_shortest_path_in(Position* points, int capacity);
        [DllImport(Name, CallingConvention = C)]
        public static extern Status pf_find_shortest_path(
            IntPtr searcher, IntPtr map, pf_shortest_query* query, pf_shortest_path* path);

        // site.h
        [DllImport(Name, CallingConvention = C)]
        public static extern Status pf_site_splits(
            IntPtr searcher, IntPtr map, int class_index, CellRect site, byte* splits);
        [DllImport(Name, CallingConvention = C)]
        public static extern Status pf_site_check(
            IntPtr searcher, IntPtr map, pf_group_query* query, CellRect site, Status* statuses);

        // sliced.h
        [DllImport(Name, CallingConvention = C)]
        public static extern Status pf_sliced_search_create(IntPtr map, IntPtr* search);
        [DllImport(Name, CallingConvention = C)]
        public static extern void pf_sliced_search_destroy(IntPtr search);
        [DllImport(Name, CallingConvention = C)]
        public static extern Status pf_sliced_search_begin(IntPtr search, Query* query);
        [DllImport(Name, CallingConvention = C)]
        public static extern Status pf_sliced_search_continue(IntPtr search, int node_budget, pf_path* path);

        // target.h
        [DllImport(Name, CallingConvention = C)]
        public static extern TargetRange pf_target_range_of(int cells);
        [DllImport(Name, CallingConvention = C)]
        public static extern Status pf_map_in_range(
            IntPtr map, int class_index, Cell position, CellRect target, TargetRange* range);
    }

    #endregion
}
