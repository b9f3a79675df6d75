/** Stands in for react-style-singleton, whose style elements the security policy would block. */
import { useEffect } from 'react';

export const styleSingleton = () =>
  function Sheet({ styles }: { styles: string }) {
    useEffect(() => {
      const sheet = new CSSStyleSheet();
      sheet.replaceSync(styles);
      document.adoptedStyleSheets = [...document.adoptedStyleSheets, sheet];
      return () => {
        document.adoptedStyleSheets = document.adoptedStyleSheets.filter((s) => s !== sheet);
      };
    }, [styles]);
    return null;
  };
