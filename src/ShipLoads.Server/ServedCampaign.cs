using Microsoft.Extensions.Hosting;
using ShipLoads.Core;
using ShipLoads.Tank.Campaigns;
using ShipLoads.Tank.Evidence;
using ShipLoads.Tank.Rig;
using ShipLoads.Tank.Runs;
using ShipLoads.Tank.Sources;

namespace ShipLoads.Server;

/// <summary>The one campaign that a server serves, and the only folder that its clients can name files in.</summary>
internal sealed class ServedCampaign(ServerOptions options, IHostApplicationLifetime lifetime) : IDisposable
{
    /// <summary>The console's first page of the log.</summary>
    private const int RunsReadAhead = 1000;

    private readonly Lock gate = new();
    private Campaign campaign = Campaign.Open(options.CampaignFolder);
    private Task readAhead = Task.CompletedTask;

    /// <summary>As its files are now.</summary>
    public Campaign Campaign
    {
        get
        {
            lock (gate)
            {
                return campaign = campaign.Current();
            }
        }
    }

    public LiveRig Rig { get; } = new(options.CampaignFolder, options.Log);

    /// <summary>Cancelled as the server shuts down: streams end on it.</summary>
    public CancellationToken Stopping => lifetime.ApplicationStopping;

    /// <param name="loading">Empty for the default one.</param>
    public Campaign Under(string loading) => Campaign.Under(loading.Length > 0 ? loading : null);

    public SourceRequest SourceOf(V1.Source? source) => source is not { Name: { Length: > 0 } name }
        ? throw new RefusalException("source.name is missing: give a run's id, or a file in the campaign's folder.")
        : new(
            name.All(char.IsAsciiDigit) ? name : PathOf(name),
            campaign.Folder,
            source.Window.ToInterval("source.window"),
            source.Channels,
            source.Raw)
        {
            Reading = new() { Rate = source.HasRate ? source.Rate : null },
        };

    /// <summary>As <see cref="SourceOf"/>, for an analysis that also pools a list of runs.</summary>
    public SourceRequest PoolOf(V1.Source? source) =>
        RunNumbers.IsList(source?.Name ?? "") ? SourceOf(source) with { Name = source!.Name } : SourceOf(source);

    /// <summary>Names files as a client does, from the campaign's folder.</summary>
    public string WithoutFolder(string message)
    {
        string folder = Path.TrimEndingDirectorySeparator(campaign.Folder);
        return message.Replace(folder + Path.DirectorySeparatorChar, "", StringComparison.Ordinal)
            .Replace(folder, $"'{Path.GetFileName(folder)}'", StringComparison.Ordinal);
    }

    /// <summary>
    /// Lists the runs once while the operator opens the console: the first listing takes twice as long as any other. What goes
    /// wrong here is told to the client that meets it again.
    /// </summary>
    public void ReadAhead() =>
        readAhead = Task.Run(() => RunListing.Page(campaign, "", RunsReadAhead, Judge.Never, Stopping), CancellationToken.None);

    /// <summary>Finishes the run in progress.</summary>
    public void Dispose()
    {
        Rig.Dispose();
        Task.WaitAny(readAhead);
    }

    /// <summary>
    /// The full path of a file that a client names. Refuses one outside the campaign's folder, and the settings, which may hold
    /// secrets.
    /// </summary>
    public string PathOf(string relativePath)
    {
        string[] steps = relativePath.Split('/', '\\');
        if (relativePath.Length > 1000 || relativePath.Any(letter => letter is ':' || char.IsControl(letter))
            || steps.Any(step => step.Trim() is "" or ['.', ..] or [.., '.']))
        {
            throw new RefusalException("Name a run by its id, or a file by its path inside the campaign's folder.");
        }

        string path = campaign.Folder;
        foreach (string step in steps)
        {
            path = Path.Combine(path, step);
            if (new FileInfo(path).LinkTarget is not null
                || step.StartsWith("campaign.toml", StringComparison.OrdinalIgnoreCase))
            {
                throw new RefusalException($"'{relativePath}' is a link or the campaign's settings; clients cannot read those.");
            }
        }

        return path;
    }
}
