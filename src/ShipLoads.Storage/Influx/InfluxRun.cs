namespace ShipLoads.Storage.Influx;

/// <summary>What is sent of a run.</summary>
/// <param name="Streams">For each of the run's streams, the values that come of its channels.</param>
/// <param name="Entry">Its entry in the logbook, as text by field. With none, only the run's identity is written.</param>
public sealed record InfluxRun(IReadOnlyList<IReadOnlyList<InfluxField>> Streams, IReadOnlyDictionary<string, string> Entry);

/// <summary>A value that is sent. It is linear in its inputs, since it is also computed from their means.</summary>
/// <param name="Inputs">The raw channels that it is made of, all of one stream.</param>
/// <param name="Compute">Given what loads an input's readings by its name, returns as many values.</param>
public sealed record InfluxField(string Name, IReadOnlyList<string> Inputs, Func<Func<string, double[]>, double[]> Compute);
