declare module "saxen" {
  type Decode = (text: string) => string;

  export class Parser {
    on(event: "openTag", handle: (name: string, attributes: () => Record<string, string>) => void): this;
    on(event: "closeTag" | "cdata", handle: (text: string) => void): this;
    on(event: "text", handle: (text: string, decode: Decode) => void): this;
    on(event: "error", handle: (error: Error) => void): this;
    write(chunk: string): this;
    end(): Error | null;
  }

  export const decode: Decode;
}
