// When native memory is freed, as the allocator's hooks see it.
using System;
using System.Runtime.InteropServices;
using System.Threading;
using Pfbake;
using static Expect;

static class LifetimeTests
{
    static readonly Query Across = new Query(0, new Cell(0, 0), new Cell(8, 0));

    sealed class Heap
    {
        public int Blocks, Releases;
        public Action OnAllocate;

        public Map Attach() => Map.Attach(null, ApiTests.Yard(), new MapOptions
        {
            Hooks =
            {
                Allocate = size =>
                {
                    OnAllocate?.Invoke();
                    Interlocked.Increment(ref Blocks);
                    return Marshal.AllocHGlobal((IntPtr)size);
                },
                Release = block =>
                {
                    if (block != IntPtr.Zero) Interlocked.Decrement(ref Blocks);
                    Interlocked.Increment(ref Releases);
                    Marshal.FreeHGlobal(block);
                }
            }
        });
    }

    // Mono scans stacks conservatively, so what must be collected is made on a thread that ends.
    static void Abandon(ThreadStart work)
    {
        var thread = new Thread(work);
        thread.Start();
        thread.Join();
    }

    static void CollectUntil(Func<bool> done)
    {
        for (int round = 0; round < 100 && !done(); round++)
        {
            GC.Collect();
            GC.WaitForPendingFinalizers();
            Thread.Sleep(10);
        }
        That(done(), "it was never collected");
    }

    public static void DisposingTwiceIsHarmlessAndUseThrows()
    {
        var heap = new Heap();
        Map map = heap.Attach();
        var searcher = new Searcher(map);
        var units = new Overlay(map);
        units.Dispose();
        Throws<ObjectDisposedException>(() => searcher.FindPath(map, Across, new GridPath(9), new Order { Avoid = units }));
        map.Dispose();
        map.Dispose();
        Throws<ObjectDisposedException>(() => searcher.FindPath(map, Across, new GridPath(9)));
        Throws<ObjectDisposedException>(() => new Searcher(map));
        That(heap.Blocks > 0);
        searcher.Dispose();
        Equal(0, heap.Blocks);
    }

    public static void AMapLastsAsLongAsWhatNeedsIt()
    {
        foreach (var make in new Func<Map, NativeHandle>[] { map => new SlicedSearch(map), map => new FlowCache(map, 4096) })
        {
            var heap = new Heap();
            Map map = heap.Attach();
            NativeHandle dependant = make(map);
            int releases = heap.Releases;
            map.Dispose();
            Equal(releases, heap.Releases);
            Throws<ObjectDisposedException>(() => map.PrepareEdits());
            dependant.Dispose();
            Equal(0, heap.Blocks);
        }
    }

    public static void ADisposalDuringACallWaitsForItsEnd()
    {
        var heap = new Heap();
        Map map = heap.Attach();
        int freed = -1;
        heap.OnAllocate = () =>
        {
            heap.OnAllocate = null;
            int releases = heap.Releases;
            map.Dispose();
            freed = heap.Releases - releases;
        };
        Equal(Status.Ok, map.Rebuild());
        Equal(0, freed);
        Equal(0, heap.Blocks);
    }

    public static void NoFinalizerRunsDuringACall()
    {
        var heap = new Heap();
        int freed = -1;
        Abandon(() =>
        {
            Map map = heap.Attach();
            heap.OnAllocate = () =>
            {
                heap.OnAllocate = null;
                int releases = heap.Releases;
                GC.Collect();
                GC.WaitForPendingFinalizers();
                freed = heap.Releases - releases;
            };
            map.Rebuild();
        });
        Equal(0, freed);
        CollectUntil(() => heap.Blocks == 0);
    }

    public static void FinalizersFreeEverything()
    {
        var heap = new Heap();
        Abandon(() =>
        {
            Map map = heap.Attach();
            map.AcquireFlow(0, Across.Goal, out FlowField flow);
            GC.KeepAlive(new object[]
            {
                map.Clone(), new Searcher(map), new ShortestSearcher(map), new SlicedSearch(map),
                new FlowCache(map, 4096), new Overlay(map), new MoveRange(map)
            });
        });
        That(heap.Releases + heap.Blocks > 0);
        CollectUntil(() => heap.Blocks == 0);
    }

    public static void AFailingAllocatorIsOutOfMemory()
    {
        var heap = new Heap();
        using (Map map = heap.Attach())
        {
            heap.OnAllocate = () => { throw new InvalidOperationException(); };
            Throws<OutOfMemoryException>(() => new Searcher(map));
        }
        Equal(0, heap.Blocks);
    }
}
