using ShipLoads.Core;

namespace ShipLoads.Tank.Campaigns;

/// <summary>A loading condition, such as ballast: its ship, and the model as it is ballasted for it.</summary>
internal sealed record LoadingSettings(string Name, string ShipPath, ModelSettings Model)
{
    private const int MaxLoadings = 100;
    private const int MaxNameLength = 100;

    /// <summary>The default loading, then each <c>[[loading]]</c>.</summary>
    public static IReadOnlyList<LoadingSettings> Read(SettingsTable root, string folder)
    {
        string PathOf(string ship) => Path.GetFullPath(ship.Replace('\\', '/'), folder);

        SettingsTable model = root.Table("model") ?? throw root.Missing("model");
        List<LoadingSettings> loadings =
            [new(Campaign.DefaultLoading, PathOf(root.Text("ship") ?? "ship.toml"), CampaignTables.Model(model))];
        foreach (SettingsTable table in root.Tables("loading"))
        {
            string name = table.Text("name") ?? throw table.Missing("name");
            string? fault = loadings.Count > MaxLoadings ? $"is one too many: the limit is {MaxLoadings} loadings"
                : name.Length is 0 or > MaxNameLength ? $"needs 1 to {MaxNameLength} characters"
                : name.Any(char.IsControl) || name != name.Trim() ? "has a control character, or a space at an end"
                : name.Equals(Campaign.DefaultLoading, StringComparison.OrdinalIgnoreCase)
                    ? $"cannot be '{name}', which is the top-level ship and model"
                : loadings.Exists(other => other.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
                    ? $"'{name}' is another loading's already"
                : null;
            if (fault is not null)
            {
                throw new RefusalException($"{table.PlaceOf("name")} {fault}.");
            }

            // Its model keys stand in the table itself, or under [loading.model].
            table.Defaults = model;
            SettingsTable own = table.Table("model") ?? table;
            own.Defaults = own == table ? model : table;
            loadings.Add(
                new(name, table.Text("ship") is { } ship ? PathOf(ship) : loadings[0].ShipPath, CampaignTables.Model(own)));
        }

        return loadings;
    }
}
