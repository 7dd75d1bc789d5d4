using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using ShipLoads.Core;

namespace ShipLoads.Server.Hosting;

internal static class Certificates
{
    public static X509Certificate2? Load(ServerOptions options)
    {
        if (options.CertificateFile is not { } file)
        {
            return options.KeyFile is null
                ? null
                : throw new RefusalException("A key needs its certificate.") { Setting = "certificate" };
        }

        try
        {
            if (!File.ReadAllText(file).Contains("-----BEGIN", StringComparison.Ordinal))
            {
                X509Certificate2 packed = X509CertificateLoader.LoadPkcs12FromFile(file, options.CertificatePassword);
                return packed.HasPrivateKey ? packed : throw new RefusalException($"{file} has no private key.");
            }

            using X509Certificate2 pem = options.CertificatePassword is { } password
                ? X509Certificate2.CreateFromEncryptedPemFile(file, password, options.KeyFile)
                : X509Certificate2.CreateFromPemFile(file, options.KeyFile);

            // Windows cannot serve TLS with a key that was read from PEM until it has been through PKCS #12.
            return X509CertificateLoader.LoadPkcs12(pem.Export(X509ContentType.Pkcs12), null);
        }
        catch (Exception error) when (error is CryptographicException or ArgumentException)
        {
            throw new RefusalException($"Cannot use the certificate {file}: {error.Message}", cause: error);
        }
    }
}
