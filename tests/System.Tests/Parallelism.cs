// Many of these tests wait for a process, a broker or a browser, so more run at once than a small machine has cores.
[assembly: CollectionBehavior(MaxParallelThreads = 4)]
