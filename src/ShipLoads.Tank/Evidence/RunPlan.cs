using System.Diagnostics.CodeAnalysis;
using ShipLoads.Core;
using ShipLoads.Storage.Runs;
using ShipLoads.Storage.Tables;
using ShipLoads.Tank.Campaigns;
using ShipLoads.Tank.Runs;
using ShipLoads.Tank.Sheets;

namespace ShipLoads.Tank.Evidence;

/// <summary>A row of the run plan.</summary>
/// <param name="Name">From its <c>name</c> column, or else its number from 1.</param>
/// <param name="Run">The latest complete run of its kind and loading that counts; null while it is still to do.</param>
internal sealed record PlannedRun(string Name, RunConditions Conditions, double? Seconds, string? Run = null);

/// <summary>The runs to be made, from the campaign's <c>plan.csv</c>. The runs themselves say which rows are done.</summary>
internal sealed record RunPlan(IReadOnlyList<PlannedRun> Rows, IReadOnlyList<string> Warnings) : IResult
{
    private const string NoPlan = "The campaign has no run plan. Write one as plan.csv in its folder.";

    /// <summary>The first row still to do.</summary>
    public PlannedRun? Next => Rows.FirstOrDefault(row => row.Run is null);

    /// <summary>A campaign without the file has no rows.</summary>
    public static RunPlan Of(Campaign campaign)
    {
        if (!File.Exists(PathIn(campaign)))
        {
            return new([], []);
        }

        RunPlan plan = Read(campaign, TableFile.Read(PathIn(campaign)));
        var log = Logbook.Of(campaign);
        ILookup<string?, StoredRun> made = log.Runs.Where(run => run.State == RunState.Complete)
            .ToLookup(run => run.Header.Planned);
        bool namesLoadings = plan.Rows.Any(row => row.Conditions.Loading is not null);
        var undone = new List<string>();
        return plan with { Rows = [.. plan.Rows.Select(Fulfilled)], Warnings = [.. plan.Warnings, .. undone] };

        PlannedRun Fulfilled(PlannedRun row)
        {
            var question = new RunQuestion(row.Conditions.Kind)
            {
                Loading = row.Conditions.Loading ?? (namesLoadings ? Campaign.DefaultLoading : null),
            };
            string? Fault(StoredRun run) => question.Takes(run)
                ? log.WhyLeftOut(run)
                : $"It is {Names.Of(run.Conditions.Kind)} in the loading '{run.Loading}'.";

            StoredRun? done = made[row.Name].Reverse().FirstOrDefault(run => Fault(run) is null);
            if (done is null && made[row.Name].LastOrDefault() is { } last)
            {
                undone.Add($"Row {row.Name} is still to do, since run {last.Id} does not count for it. {Fault(last)}");
            }

            return row with { Run = done?.Id };
        }
    }

    /// <summary>The row of that name, or with none the next; refuses if there is no such row.</summary>
    public PlannedRun Row(string? name) =>
        Rows.Count == 0 ? throw new RefusalException(NoPlan, RefusalKind.NotFound)
        : name is null ? Next
        ?? throw new RefusalException("Every row of the plan is done. Name one to repeat it.", RefusalKind.WrongState)
        {
            Setting = "plan-row",
        }
        : Rows.FirstOrDefault(row => row.Name == name)
        ?? throw new RefusalException($"The plan has no row '{name}'.", RefusalKind.NotFound);

    public Sheet ToSheet() => new("Run plan")
    {
        Tables =
        [
            new("", ["row", "conditions", "length [s]", "run", "notes"], [.. Rows.Select(row => new Cell[]
            {
                row.Name, ConditionsText.Of(row.Conditions), row.Seconds, row.Run
                    ?? (row == Next ? "next" : ""), row.Conditions.Notes,
            })]),
        ],
        Notes = Rows.Count == 0 ? [NoPlan] : [],
    };

    internal static string PathIn(Campaign campaign) => Path.Combine(campaign.Folder, "plan.csv");

    private static RunPlan Read(Campaign campaign, Table table)
    {
        var used = new HashSet<string>();
        TableColumn? Column(params string[] names)
        {
            TableColumn? found = table.Find(names);
            used.Add(found?.Name ?? "");
            return found;
        }

        TableColumn? name = Column("name", "run", "id", "no", "row"), notes = Column("notes", "note", "comment", "remarks");
        TableColumn? kind = Column("kind", "type"), dry = Column("dry"), seconds = Column("seconds", "duration");
        TableColumn? speed = Column("speed", "velocity"), froude = Column("fn", "froude", "froude_number", "fr");
        TableColumn? heading = Column("heading"), gamma = Column("gamma", "peak_enhancement");
        TableColumn? height = Column("wave_height", "height", "h", "hs", "hm0");
        TableColumn? period = Column("wave_period", "period", "t", "tp");
        TableColumn? wavelength = Column("lambda_over_l", "lambda/L", "λ/L", "wavelength");
        TableColumn? loading = Column("loading"), mode = Column("mode"), band = Column("band");
        if (new[] { kind, speed, froude, heading, height, period, wavelength }.All(column => column is null))
        {
            throw new RefusalException(
                $"{table.Origin} needs a header row with columns such as speed, wave_height and wave_period.");
        }

        var rows = new List<PlannedRun>();
        var names = new HashSet<string>();
        for (int row = 0; row < table.RowCount; row++)
        {
            string? Text(TableColumn? column) => column?.Text(row) is { Length: > 0 } text ? text : null;
            double? Si(TableColumn? column, Dimension dimension, string? bareUnit = null) =>
                IsGiven(column, row) ? column.SiAt(row, dimension, bareUnit) : null;
            double? Plain(TableColumn? column) => IsGiven(column, row) ? column.Number(row) : null;

            var given = new ConditionsRequest
            {
                Kind = Text(kind) is { } word ? Names.Parse<RunKind>(word, kind!.Place(row)) : null,
                Speed = Si(speed, Dimension.Speed),
                Froude = Plain(froude),
                Heading = Si(heading, Dimension.Angle, "deg") is { } angle ? Math.Round(double.RadiansToDegrees(angle), 9) : null,
                WaveHeight = Si(height, Dimension.Length),
                WavePeriod = Si(period, Dimension.Time),
                Wavelength = Unit.TryParse(wavelength?.Unit, Dimension.Length, out _)
                    ? Si(wavelength, Dimension.Length) / campaign.Model.Length
                    : Plain(wavelength),
                PeakEnhancement = Plain(gamma),
                Dry = Text(dry) is { } flag && IsYes(flag, dry!.Place(row)) ? true : null,
                Loading = Text(loading),
                Mode = Text(mode) is { } struck ? Names.Parse<HammerDirection>(struck, mode!.Place(row)) : null,
                Band = Text(band) is { } range ? Interval.Parse(range, band!.Place(row)) : null,
                Notes = Text(notes),
            };
            if (given with { Notes = null } == new ConditionsRequest())
            {
                throw new RefusalException($"{table.Place(row)}: the row gives no conditions.");
            }

            double? length = Si(seconds, Dimension.Time) is { } time ? Require.Positive(time, seconds!.Place(row)) : null;
            rows.Add(new(Text(name) ?? $"{row + 1}", Resolve(given, campaign, table.Place(row)), length));
            if (!names.Add(rows[^1].Name))
            {
                throw new RefusalException($"{table.Place(row)}: an earlier row is also called '{rows[^1].Name}'.");
            }
        }

        IEnumerable<string> unused = table.Columns.Select(column => column.Name).Except(used);
        return new(rows, [.. table.Warnings, .. unused.Select(column =>
            $"{table.Origin}: the column '{column}' is not known, and is left out.")]);
    }

    /// <summary>
    /// A blank takes the default. NaN or a spreadsheet's error must not, or a broken formula would plan a speed of 0.
    /// </summary>
    private static bool IsGiven([NotNullWhen(true)] TableColumn? column, int row) =>
        column is not null && column.Text(row) is not ("" or "-")
        && (column.IsEmpty(row)
            ? throw new RefusalException($"{column.Place(row)}: '{column.Text(row)}' is not a number.")
            : true);

    private static bool IsYes(string flag, string place) => flag.ToUpperInvariant() switch
    {
        "YES" or "Y" or "TRUE" or "1" or "X" or "DRY" => true,
        "NO" or "N" or "FALSE" or "0" or "-" or "WET" => false,
        _ => throw new RefusalException($"{place}: write yes or no, not '{flag}'."),
    };

    private static RunConditions Resolve(ConditionsRequest given, Campaign campaign, string place)
    {
        try
        {
            return given.Resolve(campaign);
        }
        catch (RefusalException error)
        {
            throw new RefusalException($"{place}: {error.Message}", error.Kind, error);
        }
    }
}
