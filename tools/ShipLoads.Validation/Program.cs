using ShipLoads.Core;
using ShipLoads.Validation;

const string Measured = "docs/validation.md", Codes = "docs/validation/codes.md", Simulation = "docs/methods/simulation.md";
string[] parts = ["measured", "strips", "panels", "simulation"];
if (!File.Exists(Measured) || args.Except(parts).Any())
{
    Console.Error.WriteLine(
        "Usage, from the checkout: dotnet run -c Release --project tools/ShipLoads.Validation " +
        "[measured] [strips] [panels] [simulation]");
    return 2;
}

try
{
    string? folder = Environment.GetEnvironmentVariable("SHIPLOADS_REFERENCE_DATA");
    if (!Directory.Exists(folder))
    {
        Console.Error.WriteLine("Figures from other laboratories' data are left as they are: set SHIPLOADS_REFERENCE_DATA.");
        folder = null;
    }

    (var measured, var codes) = (new Page(Measured), new Page(Codes));
    string[] wanted = args.Length > 0 ? args : parts;
    if (wanted.Contains("measured") && folder is not null)
    {
        MeasuredChecks.Run(measured, Path.Combine(folder, "measured"));
    }

    if (wanted.Contains("strips"))
    {
        SectionChecks.Run(codes);
        HullChecks.Run(codes);
        if (folder is not null)
        {
            VeresChecks.Run(codes, Path.Combine(folder, "hulls", "s175-veres"));
        }
    }

    if (wanted.Contains("panels"))
    {
        CapytaineChecks.Run(codes);
    }

    var simulation = new Page(Simulation);
    if (wanted.Contains("simulation") && folder is not null)
    {
        SimulationChecks.Run(simulation, folder);
    }

    simulation.Save();
    measured.Save();
    codes.Save();
    Console.WriteLine(
        $"Wrote {Measured}, {Codes} and {Simulation}. " +
        $"Figures over their limit: {measured.Misses + codes.Misses + simulation.Misses}.");
    return 0;
}
catch (RefusalException refusal)
{
    Console.Error.WriteLine($"error: {refusal.Message}");
    return 1;
}
