using System.Text.Json;

namespace ShipLoads.Storage.Influx;

/// <summary>What a bucket holds under a run's number.</summary>
/// <param name="Values">Within the run's time.</param>
/// <param name="Foreign">Some of it is another campaign's.</param>
/// <param name="Campaign">That campaign's name, if it left one.</param>
/// <param name="HasEntry">The run has its entry in the logbook.</param>
internal sealed record HeldRun(long Values, bool Foreign, string? Campaign, bool HasEntry);

/// <summary>The InfluxQL that the sender asks, which every version takes on <c>/query</c>.</summary>
internal static class InfluxQueries
{
    /// <param name="fault">Set if the server is away or busy, so that it is worth asking again.</param>
    /// <returns>Null if the server does not say, as with a token that may only write.</returns>
    public static HeldRun? Held(
        this InfluxTarget target, RunLines run, out InfluxFault? fault, CancellationToken cancellationToken)
    {
        string samples = $"FROM {LineProtocol.Measurement}";
        string own = $"WHERE \"run\" = '{run.Id}'";
        string[] statements =
        [
            $"SELECT count(*) {samples} {own} AND {Within(run)}",
            $"SELECT * FROM {LineProtocol.Logbook} {own}",
            FormattableString.Invariant($"SELECT * {samples} {own} AND time < {run.Span.From} LIMIT 1"),
            FormattableString.Invariant($"SELECT * {samples} {own} AND time > {run.Span.To} LIMIT 1"),
        ];
        if (target.Ask(statements, out fault, cancellationToken) is not [var counts, var entries, var before, var after])
        {
            return null;
        }

        static string? Text(Dictionary<string, JsonElement>? row, string field) =>
            row?.GetValueOrDefault(field) is { ValueKind: JsonValueKind.String } text ? text.GetString() : null;

        // A run that is being recorded has grown since it was opened.
        Dictionary<string, JsonElement>? other = entries.Find(entry => Text(entry, RunLines.IdentityField) != run.Identity);
        return new(
            counts.SelectMany(row => row.Values)
                .Sum(cell => cell.ValueKind == JsonValueKind.Number && cell.TryGetInt64(out long count) ? count : 0),
            other is not null || before.Count > 0 || (after.Count > 0 && !run.IsGrowing),
            Text(other, "campaign"),
            entries.Count > 0);
    }

    /// <summary>Removes the run's samples, and nothing that lies outside its time. False if the server will not.</summary>
    public static bool Delete(
        this InfluxTarget target, RunLines run, out InfluxFault? fault, CancellationToken cancellationToken) =>
        target.Ask([$"DELETE FROM {LineProtocol.Measurement} WHERE \"run\" = '{run.Id}' AND {Within(run)}"], out fault,
            cancellationToken) is not null;

    private static string Within(RunLines run) =>
        FormattableString.Invariant($"time >= {run.Span.From} AND time <= {run.Span.To}");
}
