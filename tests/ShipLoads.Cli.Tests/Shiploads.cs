using System.Diagnostics;

namespace ShipLoads.Cli.Tests;

/// <summary>The command itself, as a process of its own.</summary>
internal static class Shiploads
{
    private static readonly string Assembly = Path.Combine(AppContext.BaseDirectory, "shiploads.dll");
    private static readonly string Host = Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet";

    public static Outcome Run(params string[] arguments) => Child.Run(Host, [Assembly, .. arguments]);

    public static Outcome RunIn(string folder, params string[] arguments) => Child.RunIn(folder, Host, [Assembly, .. arguments]);

    /// <param name="setting">Of the environment, as NAME=VALUE.</param>
    public static Outcome RunWith(string setting, params string[] arguments) =>
        Child.Run(Needs.Program("env"), [setting, Host, Assembly, .. arguments]);

    public static Process Start(params string[] arguments) => Child.Start(Host, [Assembly, .. arguments]);
}
