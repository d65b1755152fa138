using Windstream.Actors.Clustering;
using Windstream.Actors.Journal;
using Windstream.Engine.Hosting;
using Windstream.Messages.State;

namespace Windstream.Actors.Admission;

/// <summary>The heartbeats of all nodes that share a PostgreSQL database, whether they work or stand by. One thread uses it.</summary>
internal sealed class PresenceTable(IStateTable table, Database database, RunPolicy run, NodePresence self)
{
    private const string Prefix = "nodes/";

    private static readonly TimeSpan ForgottenAfter = TimeSpan.FromDays(7);

    private long _heartbeats;

    /// <summary>A node that has been silent for this long is taken for dead.</summary>
    public static TimeSpan MaxAge => TimeSpan.FromSeconds(NodeTable.MaxAgeSeconds);

    private string OwnKey => Prefix + self.Id;

    public void Beat(bool claimsWork)
    {
        table.Write(OwnKey, new NodePresence(self) { ClaimsWork = claimsWork }, _heartbeats + 1);
        _heartbeats++;
    }

    /// <summary>False when the last heartbeat has gone: the database has been put back, or another node has taken this for dead.</summary>
    public bool IsIntact() => table.Find(OwnKey)?.Order >= _heartbeats;

    public List<Peer> ListPeers()
    {
        // A node enters itself here before it becomes a member, so the members are read first.
        var members = NodeTable.ListLiving(database.ConnectionString, run.Name);
        var rows = table.List(Prefix).Select(row => (Row: row, Node: row.Parse(NodePresence.Parser))).ToList();
        var living = rows.Where(entry => entry.Row.Key != OwnKey && entry.Row.Age < MaxAge)
            .Select(entry => new Peer(entry.Node.Address, new(entry.Node.Configuration.Values), entry.Node.ClaimsWork, entry.Row.Order));
        var ofEarlierRelease = members.Where(member => !rows.Exists(entry => entry.Node.Id == member.Incarnation))
            .Select(member => new Peer(member.Address, Configuration: null, ClaimsWork: true, member.Seen.Ticks));
        return [.. living, .. ofEarlierRelease];
    }

    /// <summary>A silent node of another configuration may only be frozen. Without its row it stops when it wakes.</summary>
    public void RemoveDeadRivals()
    {
        foreach (var row in table.List(Prefix).Where(row => row.Age >= MaxAge))
        {
            if (row.Age > ForgottenAfter || !row.Parse(NodePresence.Parser).Configuration.Equals(self.Configuration))
            {
                table.Delete(row.Key);
            }
        }
    }

    public void Leave() => table.Delete(OwnKey);
}
